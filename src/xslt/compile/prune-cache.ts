import { existsSync } from 'node:fs';
import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fileOf } from '../uris.js';
import { PROBE_PREFIX, STAGING_PREFIX } from './compile-programs.js';

/** In each stylesheet's folder of the cache, the file that holds the stylesheet's name. */
export const NAME_FILE = 'name';

const DAY_MS = 24 * 60 * 60 * 1000;
const VERSIONS_KEPT = 5;
const ORPHAN_DAYS = 90;

/**
 * Age alone removes nothing: a service may run one version for years, and keeps the last good one while its file
 * is broken. What goes is versions long replaced, stylesheets long gone, and what a crash left.
 */
export async function pruneCache(cache: string): Promise<void> {
  for (const name of await readdir(cache)) {
    // Another process may be pruning or compiling there, and the next compile tries again.
    await pruneFolder(join(cache, name)).catch(() => {});
  }
}

async function pruneFolder(folder: string): Promise<void> {
  const stylesheet = await readFile(join(folder, NAME_FILE), 'utf8');
  const entries = await Promise.all(
    (await readdir(folder)).map(async (name) => {
      const { mtimeMs } = await stat(join(folder, name));
      return { name, days: (Date.now() - mtimeMs) / DAY_MS };
    }),
  );
  if (!existsSync(fileOf(stylesheet)) && entries.every(({ days }) => days > ORPHAN_DAYS)) {
    return rm(folder, { recursive: true, force: true });
  }
  const versions = entries.filter(({ name }) => name.endsWith('.json')).sort((a, b) => a.days - b.days);
  const leftovers = entries.filter(({ name }) => name.startsWith(STAGING_PREFIX) || name.startsWith(PROBE_PREFIX));
  for (const { name, days } of [...versions.slice(VERSIONS_KEPT), ...leftovers]) {
    if (days > 1) await rm(join(folder, name), { recursive: true, force: true });
  }
}
