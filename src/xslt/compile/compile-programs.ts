import { existsSync } from 'node:fs';
import { mkdtemp, open, readFile, realpath, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Rewritten } from '../rewrite/rewrite-stylesheet.js';
import { runCompiler } from './run-compiler.js';
import type { CompilerLimits } from './warm-compilers.js';

export const STAGING_PREFIX = 'staging-';
export const PROBE_PREFIX = 'probe-';

/** Compiles into `file`. */
export function compilePrograms(programs: Rewritten[], file: string, limits: CompilerLimits): Promise<void> {
  return makeWhole(file, async (folder) => {
    const parts: (string | Buffer)[] = [];
    for (const rewritten of programs) {
      const exported = await runCompiler(rewritten, 'compile', folder, limits);
      parts.push(`${parts.length === 0 ? '[' : ','}{"facts":${JSON.stringify(rewritten.facts)},"exported":`);
      parts.push(exported, '}');
    }
    return [...parts, ']'];
  });
}

/** The result of a stylesheet that has no input, which is kept in `file`. */
export async function runProbe(probe: Rewritten, file: string, limits: CompilerLimits): Promise<string> {
  if (!existsSync(file)) await makeWhole(file, async (folder) => [await runCompiler(probe, 'run', folder, limits)]);
  return readFile(file, 'utf8');
}

/** The file appears whole or not at all. `make` gets a folder to work in. */
async function makeWhole(file: string, make: (folder: string) => Promise<(string | Buffer)[]>): Promise<void> {
  const folder = await realpath(await mkdtemp(join(dirname(file), STAGING_PREFIX)));
  try {
    const parts = await make(folder);
    const draft = join(folder, 'draft');
    const handle = await open(draft, 'w');
    try {
      for (const part of parts) await handle.writeFile(part);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, file);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
