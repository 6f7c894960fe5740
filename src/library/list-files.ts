import type { Dirent } from 'node:fs';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { TEMP_PREFIX } from '../base/fs/files.js';
import { nameOf } from '../base/names.js';
import { pacer } from '../base/pace.js';

/** The paths of all files in the library. Also deletes what a process that is no longer running left half-copied. */
export async function listFiles(root: string, isRunning: (processId: string) => boolean): Promise<Set<string>> {
  const pace = pacer();
  const paths = new Set<string>();
  const folders = [''];
  for (const folder of folders) {
    for (const entry of tryToList(join(root, folder))) {
      const path = folder + entry.name;
      const isTemp = entry.name.startsWith(TEMP_PREFIX);
      if (isTemp && !isRunning(nameOf(path).slice(TEMP_PREFIX.length))) rmSync(join(root, path), { force: true });
      else if (entry.isFile()) paths.add(path);
      else if (entry.isDirectory() && !entry.name.startsWith('.')) folders.push(`${path}/`);
    }
    await pace();
  }
  return paths;
}

/** What cannot be read counts as missing. Putting it back then fails, and that is reported with its cause. */
function tryToList(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
