import { type Listed, listFolder } from '../base/fs/listing.js';
import { hashOf } from '../base/hash.js';
import { isIgnoredName } from '../inbox/ignored.js';

/** What a run that listed a folder depends on. Temporary files come and go without changing it. */
export function signatureOf(entries: Listed[] | undefined): string {
  return entries ? hashOf(JSON.stringify(entries.filter(({ name }) => !isIgnoredName(name)))) : '';
}

/** A folder that cannot be read has the signature of one that is missing. */
export function signatureOfFolder(folder: string): string {
  try {
    return signatureOf(listFolder(folder));
  } catch {
    return '';
  }
}
