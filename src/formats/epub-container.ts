import { posix } from 'node:path';
import { folderOf } from '../base/names.js';

/** The file that makes a folder the root of an EPUB. */
export function containerFileIn(root: string): string {
  return posix.join(root, 'META-INF/container.xml');
}

/** For a file in or below a `META-INF`, the container file that is there if the folder is an EPUB's. */
export function containerFileBeside(file: string): string | undefined {
  const root = /^(.*\/)?META-INF\//.exec(file);
  return root ? containerFileIn(root[1] ?? '') : undefined;
}

/** The root of the EPUB that a file is in, if it is in one. */
export function containerRootOf(file: string, exists: (path: string) => boolean): string | undefined {
  for (let root = folderOf(file); ; root = folderOf(root)) {
    if (exists(containerFileIn(root))) return root;
    if (root === folderOf(root)) return undefined;
  }
}
