import { rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, isMissing } from '../base/errors.js';
import { leadsOutOf } from '../base/fs/confine.js';
import { folderOf } from '../base/names.js';

/** Removes a file from the library, and the folders that this leaves empty. */
export function removeFile(root: string, path: string): void {
  if (leadsOutOf(root, join(root, folderOf(path)))) return;
  try {
    unlinkSync(join(root, path));
  } catch (error) {
    if (!isMissing(error) && codeOf(error) !== 'EISDIR') throw error;
  }
  try {
    for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) rmdirSync(join(root, folder));
  } catch {
    // The folder holds something else.
  }
}
