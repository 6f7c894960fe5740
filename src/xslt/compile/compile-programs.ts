import { mkdtemp, open, readdir, readFile, realpath, rename, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { hashOf } from '../../base/hash.js';
import { PACKAGE_ROOT } from '../../base/package-root.js';
import { rewriteStylesheet } from '../rewrite/rewrite-stylesheet.js';
import type { CompiledStylesheet } from '../stylesheet.js';
import { BUILT_IN, BUILT_IN_FOLDER } from '../uris.js';
import type { LoadedModules } from './load-modules.js';
import { type CompilerLimits, runCompiler } from './run-compiler.js';

export const STAGING_PREFIX = 'staging-';

/** Compiles into `file`, which appears whole or not at all. */
export async function compilePrograms(loaded: LoadedModules, file: string, limits: CompilerLimits): Promise<void> {
  const folder = await realpath(await mkdtemp(join(dirname(file), STAGING_PREFIX)));
  try {
    const parts: (string | Buffer)[] = [];
    for (const principal of loaded.principals) {
      const rewritten = await rewriteStylesheet(principal, loaded.modules, folder);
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

/** Known before any compile. */
export async function identify(name: string, loaded: LoadedModules): Promise<Omit<CompiledStylesheet, 'compiled'>> {
  compilerHash ??= hashCompiler();
  const builtIns = [...loaded.modules.keys()].filter((module) => /^catchword:[^/]+$/.test(module) || module === name);
  return {
    name,
    id: hashOf(loaded.hash + (await compilerHash)),
    builtIns: builtIns.filter((module) => module.startsWith(BUILT_IN)),
  };
}

let compilerHash: Promise<string> | undefined;

/** Of all besides a stylesheet's own files that decides what it compiles to. */
async function hashCompiler(): Promise<string> {
  const hashes = [createRequire(import.meta.url)('xslt3/package.json').version];
  for (const folder of [join(PACKAGE_ROOT, 'dist/xslt/rewrite'), join(BUILT_IN_FOLDER, 'dialects')]) {
    for (const name of (await readdir(folder)).sort()) hashes.push(hashOf(await readFile(join(folder, name))));
  }
  return hashOf(hashes.join());
}
