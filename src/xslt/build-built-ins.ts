// Run by `npm run build`: compiles the built-in stylesheets that have changed.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { describeProblem, ProblemError } from '../base/problem.js';
import { COMPILED_BUILT_INS, INDEX_FILE } from './built-ins.js';
import { compilePrograms, identify } from './compile/compile-programs.js';
import { loadModules } from './compile/load-modules.js';
import type { CompiledStylesheet } from './stylesheet.js';
import { BUILT_IN, BUILT_IN_FOLDER } from './uris.js';

const LIMITS = { timeoutMs: DEFAULT_LIMITS.compileMs, memoryMb: DEFAULT_LIMITS.memoryMb };

const waiting = ['', 'reader/'].flatMap(stylesheetsIn);
const built: CompiledStylesheet[] = [];

mkdirSync(COMPILED_BUILT_INS, { recursive: true });
await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, buildWaiting));
built.sort((a, b) => (a.name < b.name ? -1 : 1));
writeFileSync(INDEX_FILE, JSON.stringify(built, undefined, 2));

const wanted = new Set([basename(INDEX_FILE), ...built.map(({ compiled }) => compiled)]);
for (const name of readdirSync(COMPILED_BUILT_INS)) {
  if (!wanted.has(name)) rmSync(join(COMPILED_BUILT_INS, name), { recursive: true, force: true });
}

function stylesheetsIn(folder: string): string[] {
  const path = join(BUILT_IN_FOLDER, folder);
  const names = existsSync(path) ? readdirSync(path) : [];
  return names.filter((name) => name.endsWith('.xsl')).map((name) => BUILT_IN + folder + name);
}

async function buildWaiting(): Promise<void> {
  for (let name = waiting.shift(); name; name = waiting.shift()) {
    try {
      built.push(await build(name));
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      console.error(describeProblem(error.problem));
      process.exitCode = 1;
    }
  }
}

async function build(name: string): Promise<CompiledStylesheet> {
  const loaded = await loadModules(name);
  const identity = await identify(name, loaded);
  const compiled = `${basename(name.slice(BUILT_IN.length), '.xsl')}-${identity.id.slice(0, 12)}.json`;
  const file = join(COMPILED_BUILT_INS, compiled);
  if (!existsSync(file)) await compilePrograms(loaded, file, LIMITS);
  return { ...identity, compiled };
}
