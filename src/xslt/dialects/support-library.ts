import { readdirSync, readFileSync } from 'node:fs';
import { parseXml } from '../../xml/parse-xml.js';
import { isXsl, printModule, type Tag, tagsOf, toTags } from '../rewrite/module-tree.js';
import { BUILT_IN, fileOf, fileUri } from '../uris.js';
import { EXSLT_NS, SAXON_NS, SAXON6_NS, XALAN_NAMESPACES, XT_NS } from './dialects.js';
import { SUPPORT } from './signals.js';

/** A function of `stylesheets/dialects`. */
export interface SupportFunction {
  name: string;
  /** For each parameter, what stands for a missing argument. */
  defaults: (string | undefined)[];
  declaration: Tag;
  module: Tag;
}

const FOLDER = `${BUILT_IN}dialects/`;

const NODE_SET = { 'node-set': 'common.node-set', nodeset: 'common.node-set', nodeSet: 'common.node-set' };
const EVALUATE = { evaluate: 'dynamic.evaluate' };
const SHARED = {
  ...NODE_SET,
  ...EVALUATE,
  distinct: 'sets.distinct',
  difference: 'sets.difference',
  intersection: 'sets.intersection',
  hasSameNodes: 'vendor.has-same-nodes',
  'has-same-nodes': 'vendor.has-same-nodes',
  tokenize: 'vendor.tokenize',
};
/** The vendors' own names for what EXSLT later made common. */
const ALIASES: Record<string, Record<string, string>> = {
  [SAXON6_NS]: { ...SHARED, range: 'vendor.range', if: 'vendor.if' },
  [SAXON_NS]: { ...NODE_SET, ...EVALUATE },
  'urn:schemas-microsoft-com:xslt': NODE_SET,
  [XT_NS]: NODE_SET,
  'http://xmlsoft.org/XSLT/namespace': NODE_SET,
  ...Object.fromEntries(XALAN_NAMESPACES.map((uri) => [uri, SHARED])),
};

let library: Map<string, SupportFunction> | undefined;

/** Modules with just the support functions that a stylesheet reaches, since each adds to the time of a compile. */
export function supportModules(called: ReadonlySet<string>): Tag[] {
  const names = new Set(called);
  const modules = new Map<Tag, Tag>();
  for (const name of names) {
    const found = loadLibrary().get(name);
    if (!found) continue;
    const { declaration, module } = found;
    const children = [...(modules.get(module)?.children ?? []), declaration];
    modules.set(module, { ...module, children });
    for (const [callee] of printModule(declaration).matchAll(new RegExp(`${SUPPORT}:[\\w.-]+`, 'g'))) {
      names.add(callee);
    }
  }
  return [...modules.values()];
}

/** The support function that stands for an extension function, if there is one. */
export function supportFunctionFor(uri: string, local: string): SupportFunction | undefined {
  const own = uri.startsWith(EXSLT_NS) ? `${uri.slice(EXSLT_NS.length)}.${local}` : ALIASES[uri]?.[local];
  return loadLibrary().get(`${SUPPORT}:${own}`);
}

/** The local names of all the extension functions in a namespace. */
export function extensionFunctionsIn(uri: string): string[] {
  if (!uri.startsWith(EXSLT_NS)) return Object.keys(ALIASES[uri] ?? {});
  const start = `${SUPPORT}:${uri.slice(EXSLT_NS.length)}.`;
  return [...loadLibrary().keys()].filter((name) => name.startsWith(start)).map((name) => name.slice(start.length));
}

function loadLibrary(): Map<string, SupportFunction> {
  library ??= new Map(
    readdirSync(fileOf(FOLDER))
      .flatMap((file) => functionsOf(FOLDER + file))
      .map((each) => [each.name, each]),
  );
  return library;
}

function functionsOf(file: string): SupportFunction[] {
  const module = toTags(parseXml(readFileSync(fileOf(file), 'utf8'), { file }));
  module.attributes.set('xml:base', fileUri(file));
  return tagsOf(module).map((declaration) => ({
    name: declaration.attributes.get('name') ?? '',
    defaults: tagsOf(declaration).flatMap((tag) =>
      isXsl(tag, 'param') ? [tag.attributes.get(`${SUPPORT}:default`)] : [],
    ),
    declaration,
    module,
  }));
}
