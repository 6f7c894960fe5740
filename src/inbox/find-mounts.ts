import { readFileSync } from 'node:fs';
import { realPath } from '../base/fs/confine.js';
import { identifyFolder, partsOf } from '../base/fs/folder-identity.js';
import { folderOf } from '../base/names.js';
import { locate } from './locate.js';

/** Of the inbox's folders, each listed after its parent, those that are mount points, with their identities. */
export function findMounts(inbox: string, folders: string[]): Map<string, string> {
  const listed = listedMountPoints();
  const root = realPath(inbox) ?? inbox;
  const devices = new Map<string, string | undefined>();
  const mounts = new Map<string, string>();
  for (const folder of folders) {
    const path = locate(root, folder);
    const identity = identifyFolder(path);
    if (!identity) continue;
    devices.set(folder, partsOf(identity).device);
    if (folder === '') continue;
    if (devices.get(folder) !== devices.get(folderOf(folder)) || listed.has(path)) mounts.set(folder, identity);
  }
  return mounts;
}

/** A bind mount can be on the same device as its parent. Linux lists those, with spaces and the like in octal. */
function listedMountPoints(): Set<string> {
  try {
    const lines = readFileSync('/proc/self/mountinfo', 'utf8').split('\n');
    const character = (_: string, octal: string): string => String.fromCharCode(Number.parseInt(octal, 8));
    return new Set(lines.map((line) => (line.split(' ')[4] ?? '').replace(/\\([0-7]{3})/g, character)));
  } catch {
    return new Set();
  }
}
