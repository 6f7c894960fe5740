import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** Where a drop is on disk. Its inbox path is in NFC, but the names on disk may be in another form, as a Mac's are. */
export function locate(inbox: string, file: string): string {
  const plain = join(inbox, file);
  if (/^[ -~]*$/.test(file) || existsSync(plain)) return plain;
  return file.split('/').reduce((folder, name) => join(folder, spellingIn(folder, name)), inbox);
}

/** Which of several Unicode forms of one name is the drop: NFC, else NFD, else the first. */
export function preferredSpelling(name: string, spellings: string[]): string {
  return [name, name.normalize('NFD')].find((spelling) => spellings.includes(spelling)) ?? spellings.sort()[0] ?? name;
}

function spellingIn(folder: string, name: string): string {
  const usual = [name, name.normalize('NFD')].find((spelling) => existsSync(join(folder, spelling)));
  if (usual) return usual;
  try {
    const spellings = readdirSync(folder).filter((other) => other.normalize('NFC') === name);
    return preferredSpelling(name, spellings);
  } catch {
    return name;
  }
}
