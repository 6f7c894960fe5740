import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { isMissing } from '../errors.js';
import { statIfThere } from './stamp.js';

export interface Listed {
  name: string;
  /** `link` is a symbolic link to a folder. One to a file is a file. */
  kind: 'file' | 'folder' | 'link';
}

/** A folder's files and folders, by name. Undefined where there is no such folder. */
export function listFolder(folder: string): Listed[] | undefined {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.flatMap((entry): Listed[] => {
      const { name } = entry;
      const target = entry.isSymbolicLink() ? statIfThere(join(folder, name)) : entry;
      if (target?.isDirectory()) return [{ name, kind: target === entry ? 'folder' : 'link' }];
      return target?.isFile() ? [{ name, kind: 'file' }] : [];
    });
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** A path that ends in a separator stands for the list of a folder's names, and has a stamp as a file does. */
export function listingPath(folder: string): string {
  return folder.endsWith(sep) ? folder : folder + sep;
}
