import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join, posix, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { hashOf } from '../../base/hash.js';
import { type Place, ProblemError } from '../../base/problem.js';
import { readXml } from '../../xml/read-xml.js';
import { chainAttributeOf } from '../dialects/dialects.js';
import {
  descendantsOf,
  isXsl,
  type Module,
  standardAttribute,
  type Tag,
  tagsOf,
  toTags,
} from '../rewrite/module-tree.js';
import { BUILT_IN, BUILT_IN_FOLDER, fileOf } from '../uris.js';

export interface LoadedModules {
  /** Every module, by name. */
  modules: Map<string, Module>;
  /** The stylesheet asked for, then each that a `next-in-chain` names. */
  principals: string[];
  /** Of the names and bytes of every file read. */
  hash: string;
}

/** Reads a stylesheet with all that it includes, imports and chains to. */
export async function loadModules(name: string, onModule?: (path: string) => void): Promise<LoadedModules> {
  const modules = new Map<string, Module>();
  const principals = new Set([name]);
  const hashes: string[] = [];

  const load = async (name: string, wantedAt: Place, optional = false): Promise<void> => {
    if (modules.has(name)) return;
    const announce = name.startsWith(BUILT_IN) ? undefined : onModule;
    announce?.(name);
    const bytes = await readFile(fileOf(name)).catch((error: NodeJS.ErrnoException) => {
      if (!optional) throw unreadable(name, error, wantedAt);
    });
    if (!bytes) return;
    hashes.push(name, hashOf(bytes));
    const root = parseModule(name, bytes, (path) => {
      announce?.(path);
      const entities = readIfThere(path);
      hashes.push(entities ? hashOf(entities) : '');
      return entities;
    });
    const module: Module = { name, root, targets: new Map() };
    modules.set(name, module);
    for (const { tag, href, chained } of referencesOf(root)) {
      const place = { file: name, line: tag.line };
      const target = resolveModule(href, [root, tag], place);
      module.targets.set(tag, target);
      if (chained) principals.add(target);
      await load(target, place, standardAttribute(tag, 'use-when') !== undefined);
    }
  };

  await load(name, { file: name });
  return { modules, principals: [...principals].filter((each) => modules.has(each)), hash: hashOf(hashes.join('\0')) };
}

function parseModule(name: string, bytes: Uint8Array, open: (path: string) => Uint8Array | undefined): Tag {
  const folder = dirname(fileOf(name));
  const real = (path: string): string => (posix.isAbsolute(path) ? path : join(folder, path));
  try {
    return toTags(readXml(bytes, { file: basename(fileOf(name)), open: (path) => open(real(path)) }));
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const file = real(error.problem.file);
    const place = { ...error.problem, file: file === fileOf(name) ? name : file };
    throw new ProblemError('stylesheet-error', error.message, place, { cause: error });
  }
}

function* referencesOf(root: Tag): Generator<{ tag: Tag; href: string; chained: boolean }> {
  for (const tag of tagsOf(root)) {
    const href = isXsl(tag, 'include', 'import') ? tag.attributes.get('href') : undefined;
    if (href !== undefined) yield { tag, href, chained: false };
  }
  for (const tag of descendantsOf(root)) {
    const href = chainAttributeOf(tag);
    if (href && !href.includes('{')) yield { tag, href, chained: true };
  }
}

function resolveModule(href: string, ancestry: Tag[], place: Place): string {
  const inBuiltIns = (path: string): string => BUILT_IN + relative(BUILT_IN_FOLDER, path).replaceAll(sep, '/');
  if (href.startsWith(BUILT_IN)) return BUILT_IN + posix.normalize(`/${href.slice(BUILT_IN.length)}`).slice(1);
  try {
    const base = ancestry.reduce(
      (url, tag) => new URL(tag.attributes.get('xml:base') ?? '', url),
      pathToFileURL(fileOf(place.file)),
    );
    const path = fileURLToPath(new URL(href.replace(/%(?![\da-f]{2})/gi, '%25'), base));
    return place.file.startsWith(BUILT_IN) ? inBuiltIns(path) : path;
  } catch (cause) {
    const message = `the module ${href} is not a local file, and Catchword never fetches one; save a copy and name that`;
    throw new ProblemError('stylesheet-error', message, place, { cause });
  }
}

function unreadable(name: string, cause: NodeJS.ErrnoException, place: Place): ProblemError {
  const why = cause.code === 'ENOENT' ? 'does not exist; check its name' : `cannot be read (${cause.code})`;
  return new ProblemError('stylesheet-error', `the stylesheet ${name} ${why}`, place, { cause });
}

function readIfThere(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
