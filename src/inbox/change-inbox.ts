import { accessSync, chmodSync, constants, existsSync, statSync, unlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { makeFolder, moveInto, syncToDisk } from '../base/fs/files.js';
import { presentTarget } from './inbox-folder.js';
import { locate } from './locate.js';
import { copyToTrash } from './trash.js';

// The only two ways in which Catchword writes to the inbox. Each has synced to disk when it returns.

export interface Folders {
  inbox: string;
  data: string;
}

/** Whether a drop could be made or removed at this path. A folder with no write bits is read-only even to root. */
export function isWritable(inbox: string, file: string): boolean {
  let folder = dirname(locate(inbox, file));
  while (folder !== inbox && !existsSync(folder)) folder = dirname(folder);
  try {
    accessSync(folder, constants.W_OK);
    return (statSync(folder).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** Moves `source`, which is synced to disk already, to the inbox path `file`. A replaced drop goes to the trash. */
export function putInInbox({ inbox: given, data }: Folders, file: string, source: string, processId: string): void {
  const inbox = presentTarget(given);
  const path = locate(inbox, file);
  const folder = relative(inbox, dirname(path));
  if (existsSync(path)) {
    copyToTrash(data, path, file);
    // On a share, the people who could save over the old file must be able to save over this one.
    chmodSync(source, statSync(path).mode & 0o777);
  }
  makeFolder(inbox, folder);
  moveInto(source, path, processId);
  for (let made = folder; made !== '' && made !== '.'; made = dirname(made)) syncToDisk(join(inbox, made));
  syncToDisk(inbox);
}

export function deleteFromInbox({ inbox, data }: Folders, file: string): void {
  const path = locate(presentTarget(inbox), file);
  copyToTrash(data, path, file);
  unlinkSync(path);
  syncToDisk(dirname(path));
}
