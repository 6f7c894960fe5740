import { constants, copyFileSync, existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { syncToDisk } from '../base/files.js';

const KEEP_MS = 30 * 24 * 60 * 60 * 1000;

/** Keeps a copy of a drop that is about to be replaced or deleted, as `trash/DAY/TIME/FILE`. */
export function copyToTrash(data: string, path: string, file: string): void {
  const [day, time] = new Date().toISOString().replaceAll(':', '').split('T');
  let target = join(data, 'trash', `${day}/${time}`, file);
  for (let suffix = 2; existsSync(target); suffix++) target = join(data, 'trash', `${day}/${time}-${suffix}`, file);
  mkdirSync(dirname(target), { recursive: true });
  copyFileSync(path, target, constants.COPYFILE_FICLONE);
  for (const made of [target, dirname(target)]) syncToDisk(made);
}

/** Deletes the days whose last copy is over 30 days old. */
export function emptyTrash(data: string): void {
  const trash = join(data, 'trash');
  for (const day of existsSync(trash) ? readdirSync(trash) : []) {
    const expired = Date.parse(`${day}T23:59:59.999Z`) < Date.now() - KEEP_MS;
    if (expired) rmSync(join(trash, day), { recursive: true, force: true });
  }
}
