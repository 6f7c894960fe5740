import { existsSync } from 'node:fs';
import { mkdir, utimes, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { hashOf } from '../base/hash.js';
import { parseXml } from '../xml/parse-xml.js';
import type { XmlElement } from '../xml/tree/tree.js';
import { findBuiltIn } from './built-ins.js';
import { compilePrograms, PROBE_PREFIX, runProbe } from './compile/compile-programs.js';
import { declaredParameters } from './compile/declared-parameters.js';
import { type LoadedModules, loadModules } from './compile/load-modules.js';
import { NAME_FILE, pruneCache } from './compile/prune-cache.js';
import { staticValues } from './compile/static-parameters.js';
import type { CompilerLimits } from './compile/warm-compilers.js';
import type { Module } from './rewrite/module-tree.js';
import { type Rewritten, rewriteStylesheet } from './rewrite/rewrite-stylesheet.js';
import type { CompiledStylesheet } from './stylesheet.js';
import { BUILT_IN } from './uris.js';

export interface CompileOptions extends CompilerLimits {
  /** A folder, made as needed. Several processes may share it. */
  cache: string;
  /** Those that the stylesheet declares as static are compiled in. */
  params?: Record<string, string>;
  /** The XML catalogs, as absolute paths. */
  catalogs?: string[];
  /** A real compile begins, the cache having nothing. */
  onCompile?(): void;
  /** Gets each of the user's files that was read or looked for, also where the compile then fails. */
  onModule?(path: string): void;
}

const COMPILER_VERSION: string = createRequire(import.meta.url)('xslt3/package.json').version;

/** `name` is an absolute path or `catchword:NAME.xsl`. The engine runs in a child process, and only on a cache miss. */
export async function compileStylesheet(name: string, options: CompileOptions): Promise<CompiledStylesheet> {
  const { params = {}, catalogs, onModule } = options;
  const folder = resolve(options.cache, hashOf(name).slice(0, 22));
  const probe = (module: Module): Promise<XmlElement> => evaluate(module, name, folder, options);
  const loaded = await loadModules(name, { params, catalogs, onModule, probe });
  const programs: Rewritten[] = [];
  for (const principal of loaded.principals) programs.push(await rewriteStylesheet(principal, loaded.modules));
  const identity = identify(name, loaded, programs, params);
  const builtIn = findBuiltIn(name);
  if (builtIn?.id === identity.id && existsSync(builtIn.compiled)) return builtIn;

  const compiled = join(folder, `${identity.id}.json`);
  if (existsSync(compiled)) {
    // Pruning goes by this time. A read-only cache is never pruned, so failing is harmless.
    await utimes(compiled, new Date(), new Date()).catch(() => {});
    return { ...identity, compiled };
  }
  options.signal?.throwIfAborted();
  options.onCompile?.();
  await makeCacheFolder(folder, name);
  await compilePrograms(programs, compiled, options);
  await pruneCache(options.cache);
  return { ...identity, compiled };
}

async function makeCacheFolder(folder: string, name: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, NAME_FILE), name);
}

async function evaluate(module: Module, name: string, folder: string, limits: CompilerLimits): Promise<XmlElement> {
  const probe = await rewriteStylesheet(module.name, new Map([[module.name, module]]));
  const file = join(folder, PROBE_PREFIX + hashOf(JSON.stringify([COMPILER_VERSION, ...probe.files])));
  if (!existsSync(file)) await makeCacheFolder(folder, name);
  return parseXml(await runProbe(probe, file, limits), { file }).root;
}

/** The id goes by what the compiler would be given, so a new release compiles again only what it rewrites otherwise. */
function identify(
  name: string,
  loaded: LoadedModules,
  programs: Rewritten[],
  params: Record<string, string>,
): Omit<CompiledStylesheet, 'compiled'> {
  const input = programs.map(({ facts, files }) => [facts, [...files.values()].map(hashOf)]);
  const isBuiltIn = (module: string): boolean =>
    module.startsWith(BUILT_IN) && (module === name || !module.includes('/'));
  const parameters = declaredParameters(name, loaded.modules);
  return {
    name,
    id: hashOf(JSON.stringify([COMPILER_VERSION, loaded.hash, input])),
    builtIns: [...loaded.modules.keys()].filter(isBuiltIn),
    parameters,
    statics: staticValues(parameters, params),
  };
}
