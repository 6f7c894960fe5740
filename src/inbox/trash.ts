import { constants, copyFileSync, existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { syncToDisk } from '../base/fs/files.js';
import { nameOf } from '../base/names.js';
import { DAY_MS } from '../base/time.js';

const KEEP_MS = 30 * DAY_MS;

/** Keeps a copy of a drop that is about to be replaced or deleted, as `trash/DAY/TIME/FILE`. */
export function copyToTrash(data: string, path: string, file: string): void {
  const [day, time] = new Date().toISOString().replaceAll(':', '').split('T');
  let target = join(data, 'trash', `${day}/${time}`, file);
  for (let suffix = 2; existsSync(target); suffix++) target = join(data, 'trash', `${day}/${time}-${suffix}`, file);
  mkdirSync(dirname(target), { recursive: true });
  copyFileSync(path, target, constants.COPYFILE_FICLONE);
  for (const made of [target, dirname(target)]) syncToDisk(made);
}

/** The trash's folder for today, relative to the data folder. */
export function trashToday(): string {
  return `trash/${new Date().toISOString().slice(0, 10)}`;
}

/** All such folders, the latest first. */
export function trashDays(data: string): string[] {
  const trash = join(data, 'trash');
  return (existsSync(trash) ? readdirSync(trash) : [])
    .map((day) => `trash/${day}`)
    .sort()
    .reverse();
}

/** Deletes the days whose last copy is over 30 days old. */
export function emptyTrash(data: string): void {
  for (const day of trashDays(data)) {
    const expired = Date.parse(`${nameOf(day)}T23:59:59.999Z`) < Date.now() - KEEP_MS;
    if (expired) rmSync(join(data, day), { recursive: true, force: true });
  }
}
