import { decodeLoosely } from './decode.js';
import { declarationOf, localOf, prefixOf } from './namespaces.js';
import { scanProlog } from './prolog.js';
import type { XmlPeek } from './reading.js';
import { markupAt, markupFrom } from './scan.js';

export function peekXml(bytes: Uint8Array): XmlPeek | undefined {
  return peekText(decodeLoosely(bytes));
}

export function peekText(text: string): XmlPeek | undefined {
  const { doctype, end } = scanProlog(text);
  const root = text[end] === '<' ? markupAt(text, end) : undefined;
  if (root?.kind !== 'start' && root?.kind !== 'empty') return undefined;
  const attributes = Object.fromEntries(root.attributes.map(({ name, value }) => [name, value]));
  return {
    local: localOf(root.name),
    uri: attributes[declarationOf(prefixOf(root.name))] ?? '',
    attributes,
    doctype: [doctype?.publicId, doctype?.systemId].filter(Boolean).join(' '),
    children: () => childrenAt(text, end),
  };
}

function childrenAt(text: string, rootStart: number): string[] {
  const children: string[] = [];
  let depth = 0;
  for (const { kind, name } of markupFrom(text, rootStart)) {
    if (depth === 1 && (kind === 'start' || kind === 'empty')) children.push(localOf(name));
    if (kind === 'start') depth++;
    if (kind === 'end') depth--;
    if (depth === 0 || children.length === 16) break;
  }
  return children;
}
