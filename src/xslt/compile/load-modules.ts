import { existsSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join, posix, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { hashOf } from '../../base/hash.js';
import { type Place, ProblemError } from '../../base/problem.js';
import { XmlCatalogs } from '../../xml/catalogs/xml-catalogs.js';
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
import { type RunProbe, ShadowAttributes } from './shadow-attributes.js';
import { bindStaticParameter, isStatic } from './static-parameters.js';

export interface LoadedModules {
  /** Every module, by name. */
  modules: Map<string, Module>;
  /** The stylesheet asked for, then each that a `next-in-chain` names. */
  principals: string[];
  /** Of the names and bytes of every file read. */
  hash: string;
}

export interface LoadOptions {
  params: Record<string, string>;
  catalogs?: string[];
  probe: RunProbe;
  onModule?(path: string): void;
}

/** Reads a stylesheet with all that it includes, imports and chains to. Static parameters and shadow attributes get their values. */
export async function loadModules(
  name: string,
  { params, probe, onModule, ...options }: LoadOptions,
): Promise<LoadedModules> {
  const catalogs = new XmlCatalogs(options.catalogs, (path) => {
    onModule?.(path);
    return readIfThere(path);
  });
  const shadows = new ShadowAttributes(probe);
  const modules = new Map<string, Module>();
  const chained = new Set<string>();
  const hashes: string[] = [];

  /** `trail` has the includes and imports that led here. */
  const load = async (name: string, wantedAt: Place, trail: Tag[], isCataloged = false): Promise<void> => {
    if (modules.has(name)) return;
    const optional = trail.some((tag) => standardAttribute(tag, 'use-when') !== undefined);
    const announce = name.startsWith(BUILT_IN) ? undefined : onModule;
    announce?.(name);
    const bytes = await readFile(fileOf(name)).catch((error: NodeJS.ErrnoException) => {
      if (!optional) throw unreadable(name, error, wantedAt);
    });
    if (!bytes) return;
    hashes.push(name, hashOf(bytes));
    const root = parseModule(name, bytes, catalogs, (path) => {
      announce?.(path);
      const entities = readIfThere(path);
      hashes.push(entities ? hashOf(entities) : '');
      return entities;
    });
    const module: Module = { name, root, targets: new Map(), isCataloged };
    modules.set(name, module);
    const follow = async (tag: Tag, href: string, trail: Tag[]): Promise<string> => {
      const place = { file: name, line: tag.line };
      const { target, isMapped } = resolveModule(href, [root, tag], place, catalogs);
      module.targets.set(tag, target);
      await load(target, place, trail, isCataloged || isMapped);
      return target;
    };
    // What a static expression sees depends on the declarations before it, in this module and in others.
    for (const tag of tagsOf(root).filter((each) => isXsl(each, 'include', 'import') || mayBeStatic(each))) {
      await shadows.resolve(module, [tag], [...trail, root], false);
      bindStaticParameter(tag, params);
      if (isStatic(tag)) shadows.declare(tag, [...trail, root]);
      const href = isXsl(tag, 'include', 'import') ? tag.attributes.get('href') : undefined;
      if (href !== undefined) await follow(tag, href, [...trail, tag]);
    }
    await shadows.resolve(module, [root], trail, true);
    for (const tag of descendantsOf(root)) {
      const href = chainAttributeOf(tag);
      if (href && !href.includes('{')) chained.add(await follow(tag, href, [tag]));
    }
  };

  await load(name, { file: name }, []);
  const principals = [...new Set([name, ...chained])].filter((each) => modules.has(each));
  return { modules, principals, hash: hashOf(hashes.join('\0')) };
}

function parseModule(
  name: string,
  bytes: Uint8Array,
  catalogs: XmlCatalogs,
  open: (path: string) => Uint8Array | undefined,
): Tag {
  const folder = dirname(fileOf(name));
  const real = (path: string): string => (posix.isAbsolute(path) ? path : join(folder, path));
  try {
    return toTags(readXml(bytes, { file: basename(fileOf(name)), catalogs, open: (path) => open(real(path)) }));
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const file = real(error.problem.file);
    const place = { ...error.problem, file: file === fileOf(name) ? name : file };
    throw new ProblemError('stylesheet-error', error.message, place, { cause: error });
  }
}

function mayBeStatic(tag: Tag): boolean {
  return isStatic(tag) || tag.attributes.has('_static');
}

/** A local file that exists comes before the catalogs. */
function resolveModule(
  href: string,
  ancestry: Tag[],
  place: Place,
  catalogs: XmlCatalogs,
): { target: string; isMapped: boolean } {
  const local = (target: string): ReturnType<typeof resolveModule> => ({ target, isMapped: false });
  if (href.startsWith(BUILT_IN)) return local(BUILT_IN + posix.normalize(`/${href.slice(BUILT_IN.length)}`).slice(1));
  const references = [
    ...ancestry.map((tag) => tag.attributes.get('xml:base') ?? ''),
    href.replace(/%(?![\da-f]{2})/gi, '%25'),
  ];
  const url = references.reduce(
    (base, reference) => (URL.canParse(reference, base) ? new URL(reference, base).href : reference),
    pathToFileURL(fileOf(place.file)).href,
  );
  const path = localPath(url);
  if (path && place.file.startsWith(BUILT_IN))
    return local(BUILT_IN + relative(BUILT_IN_FOLDER, path).replaceAll(sep, '/'));
  const mapped = path && existsSync(path) ? undefined : (catalogs.resolveUri(href) ?? catalogs.resolveUri(url));
  if (mapped !== undefined) return { target: mapped, isMapped: true };
  if (path) return local(path);
  const message = `the module ${href} is not a local file, and Catchword never fetches one; map it to a copy with an XML catalog (--catalog)`;
  throw new ProblemError('stylesheet-error', message, place);
}

function localPath(url: string): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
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
