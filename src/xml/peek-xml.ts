import { MEGABYTE } from '../base/limits.js';
import { ProblemError } from '../base/problem.js';
import { decodeLoosely } from './decode/decode.js';
import { Source } from './decode/source.js';
import { Dtd, readDocumentType } from './dtd/dtd.js';
import { type Doctype, scanProlog } from './dtd/prolog.js';
import type { DtdHost } from './dtd/read-declarations.js';
import { AttributeExpander } from './entities/attribute-expander.js';
import { EntityChain } from './entities/entity-chain.js';
import { standardEntity } from './entities/standard-entities.js';
import type { XmlLimits, XmlPeek } from './read-options.js';
import { type MarkupToken, markupAt, markupFrom, skipSpace, unescapeAttribute } from './scan.js';
import { declarationOf, localOf, prefixOf, WELL_KNOWN_PREFIXES } from './tree/namespaces.js';

const FIRST_PEEK_SIZE = 2048;
const CHILDREN = 16;
const ONLY_ENTITIES = /^\s*&[^#\s;]+;\s*(?:&|$)/;
const LIMITS: XmlLimits = { bytes: MEGABYTE, depth: 32 };
/** Past this, text would not fit in a string. */
const MAX_BYTES = 256 * MEGABYTE;

export function peekXml(file: Uint8Array): XmlPeek | undefined {
  const bytes = file.subarray(0, MAX_BYTES);
  for (let size = FIRST_PEEK_SIZE; ; size *= 8) {
    const whole = size >= bytes.length;
    // Half a character at the cut would make UTF-8 look like something else.
    const text = decodeLoosely(whole ? bytes : bytes.subarray(0, bytes.lastIndexOf(0x3e, size) + 1 || size));
    const peek = peekText(text, () => (whole ? text : decodeLoosely(bytes)));
    if (peek || whole || (text[skipSpace(text, 0)] ?? '<') !== '<') return peek;
  }
}

export function peekText(text: string, wholeText = (): string => text): XmlPeek | undefined {
  const { doctype, end } = scanProlog(text);
  const root = text[end] === '<' ? markupAt(text, end) : undefined;
  if (root?.kind !== 'start' && root?.kind !== 'empty') return undefined;
  const attributes = Object.fromEntries(
    [...attributesOf(root, text, doctype)].map(([name, value]) => [name, unescapeAttribute(value)]),
  );
  const prefix = prefixOf(root.name);
  let children: string[] | undefined;
  return {
    local: localOf(root.name),
    uri: attributes[declarationOf(prefix)] ?? WELL_KNOWN_PREFIXES.get(prefix) ?? '',
    attributes,
    doctype: [doctype?.publicId, doctype?.systemId].filter(Boolean).join(' '),
    children: () => (children ??= childrenOf(wholeText())),
  };
}

/** A root may have its namespace from an entity or an attribute default. */
function attributesOf(root: MarkupToken, text: string, doctype: Doctype | undefined): Map<string, string> {
  const values = new Map(root.attributes.map(({ name, value }) => [name, value]));
  const subset = doctype?.subset ? text.slice(doctype.subset.start, doctype.subset.end) : '';
  if (!subset.includes('<!ATTLIST') && !root.attributes.some(({ value }) => value.includes('&'))) return values;
  try {
    const host: DtdHost = {
      limits: LIMITS,
      load: () => undefined,
      bytesOf: () => undefined,
      locate: () => undefined,
      warn: () => {},
      noteDeclarations: () => {},
    };
    const dtd = new Dtd(readDocumentType(new Source('', text), '', doctype, host), '', host);
    for (const [name, value] of dtd.documentType.internal.attributeLists.get(root.name)?.defaults ?? []) {
      if (!values.has(name)) values.set(name, value.text);
    }
    const chain = new EntityChain(LIMITS);
    const expander = new AttributeExpander((name) => dtd.entity(name) ?? standardEntity(name) ?? `&${name};`, chain);
    for (const [name, value] of values) {
      const expanded = expander.expand(value, '"', () => ({ file: '' }));
      chain.count(expanded.length, () => ({ file: '' }));
      values.set(name, expanded);
    }
  } catch (error) {
    // A full read reports the error.
    if (!(error instanceof ProblemError)) throw error;
  }
  return values;
}

function childrenOf(text: string): string[] {
  const children: string[] = [];
  let depth = 0;
  let textStart = 0;
  for (const { kind, name, start, end } of markupFrom(text, scanProlog(text).end)) {
    if (depth === 1 && ONLY_ENTITIES.test(text.slice(textStart, start))) children.push('#entity');
    textStart = end;
    if (depth === 1 && (kind === 'start' || kind === 'empty')) children.push(localOf(name));
    if (kind === 'start') depth++;
    if (kind === 'end') depth--;
    if (depth === 0 || children.length >= CHILDREN) break;
  }
  return children;
}
