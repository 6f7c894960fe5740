import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** Where a drop is on disk. Its inbox path is in NFC, but a Mac may have spelled the names on the way otherwise. */
export function locate(inbox: string, file: string): string {
  const plain = join(inbox, file);
  if (/^[ -~]*$/.test(file) || existsSync(plain)) return plain;
  return file.split('/').reduce((folder, name) => join(folder, spellingIn(folder, name)), inbox);
}

/** Which of several spellings of one name is the drop. */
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
