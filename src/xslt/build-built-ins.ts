// Run by `npm run build`: compiles the built-in stylesheets that have changed.
import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { PACKAGE_ROOT } from '../base/package-root.js';
import { describeProblem, ProblemError } from '../base/problem.js';
import { COMPILED_BUILT_INS, INDEX_FILE } from './built-ins.js';
import { compileStylesheet } from './compile-stylesheet.js';
import type { CompiledStylesheet } from './stylesheet.js';
import { BUILT_IN, BUILT_IN_FOLDER } from './uris.js';

const CACHE = join(PACKAGE_ROOT, 'node_modules/.cache/catchword');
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
  const names = readdirSync(join(BUILT_IN_FOLDER, folder));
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
  const onCompile = (): void => console.error(`Compiling ${name}`);
  const stylesheet = await compileStylesheet(name, { cache: CACHE, ...LIMITS, onCompile });
  const compiled = `${basename(name.slice(BUILT_IN.length), '.xsl')}-${stylesheet.id.slice(0, 12)}.json`;
  const file = join(COMPILED_BUILT_INS, compiled);
  if (stylesheet.compiled !== file) copyFileSync(stylesheet.compiled, file);
  return { ...stylesheet, compiled };
}
