import { mkdtemp, open, realpath, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Rewritten } from '../rewrite/rewrite-stylesheet.js';
import { type CompilerLimits, runCompiler } from './run-compiler.js';

export const STAGING_PREFIX = 'staging-';

/** Compiles into `file`, which appears whole or not at all. */
export async function compilePrograms(programs: Rewritten[], file: string, limits: CompilerLimits): Promise<void> {
  const folder = await realpath(await mkdtemp(join(dirname(file), STAGING_PREFIX)));
  try {
    const parts: (string | Buffer)[] = [];
    for (const rewritten of programs) {
      const exported = await runCompiler(rewritten, folder, limits);
      parts.push(`${parts.length === 0 ? '[' : ','}{"facts":${JSON.stringify(rewritten.facts)},"exported":`);
      parts.push(exported, '}');
    }
    const draft = join(folder, 'programs.json');
    const handle = await open(draft, 'w');
    try {
      for (const part of [...parts, ']']) await handle.writeFile(part);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, file);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
