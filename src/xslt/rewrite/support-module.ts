import { readFileSync } from 'node:fs';
import { parseXml } from '../../xml/parse-xml.js';
import { BUILT_IN, fileOf, fileUri } from '../uris.js';
import { EXSLT_NS, SAXON_NS, SAXON6_NS, XALAN_NAMESPACES } from './dialects.js';
import { type Tag, tagsOf, toTags } from './module-tree.js';
import { SUPPORT } from './signals.js';

const NAME = `${BUILT_IN}dialects/functions.xsl`;

const NODE_SET = { 'node-set': 'common.node-set', nodeset: 'common.node-set' };
const SETS = { distinct: 'sets.distinct', difference: 'sets.difference', intersection: 'sets.intersection' };
/** The vendors' own names for what EXSLT later made common. */
const ALIASES: Record<string, Record<string, string>> = {
  [SAXON6_NS]: { ...NODE_SET, ...SETS, 'has-same-nodes': 'vendor.has-same-nodes' },
  [SAXON_NS]: NODE_SET,
  'urn:schemas-microsoft-com:xslt': NODE_SET,
  'http://www.jclark.com/xt': NODE_SET,
  'http://xmlsoft.org/XSLT/namespace': NODE_SET,
  ...Object.fromEntries(
    XALAN_NAMESPACES.map((uri) => [
      uri,
      { ...NODE_SET, ...SETS, hasSameNodes: 'vendor.has-same-nodes', tokenize: 'strings.tokenize' },
    ]),
  ),
};

let library: Tag | undefined;

/** A module with just the support functions that a stylesheet calls, since each adds to the time of a compile. */
export function supportModule(names: ReadonlySet<string>): Tag {
  const root = loadLibrary();
  const children = tagsOf(root).filter((tag) => names.has(tag.attributes.get('name') ?? ''));
  return { ...root, attributes: new Map([...root.attributes, ['xml:base', fileUri(NAME)]]), children };
}

/** The support function that stands for an extension function, if there is one. */
export function supportFunctionFor(uri: string, local: string): string | undefined {
  const own = uri.startsWith(EXSLT_NS) ? `${uri.slice(EXSLT_NS.length)}.${local}` : ALIASES[uri]?.[local];
  const name = `${SUPPORT}:${own}`;
  return tagsOf(loadLibrary()).some((tag) => tag.attributes.get('name') === name) ? name : undefined;
}

/** The local names of all the extension functions in a namespace. */
export function extensionFunctionsIn(uri: string): string[] {
  if (!uri.startsWith(EXSLT_NS)) return Object.keys(ALIASES[uri] ?? {});
  const start = `${SUPPORT}:${uri.slice(EXSLT_NS.length)}.`;
  const names = tagsOf(loadLibrary()).map((tag) => tag.attributes.get('name') ?? '');
  return names.filter((name) => name.startsWith(start)).map((name) => name.slice(start.length));
}

function loadLibrary(): Tag {
  library ??= toTags(parseXml(readFileSync(fileOf(NAME), 'utf8'), { file: NAME }));
  return library;
}
