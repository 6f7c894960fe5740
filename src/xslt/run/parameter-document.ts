import { attributeOf, elementsOf, type XmlElement } from '../../xml/tree/tree.js';
import { BASE_FIELD, CHARACTER_MAP } from '../dialects/signals.js';
import type { Properties } from '../program.js';
import { expandName, toTags } from '../rewrite/module-tree.js';
import type { RunReader } from './run-reader.js';

const MERGED = ['cdata-section-elements', 'suppress-indentation'];

/** Lays the parameters of a `parameter-document` over those that name it. */
export function withParameterDocument(properties: Properties, reader: RunReader): Properties {
  const { 'parameter-document': href, [BASE_FIELD]: base, ...all }: Properties = properties;
  if (!href?.trim()) return all;
  const document = reader.readDocument(new URL(href.trim(), base));
  const root = toTags(document);
  for (const element of elementsOf(document.root)) {
    const { local, uri } = element;
    const value = attributeOf(element, 'value') ?? '';
    if (uri !== document.root.uri) continue;
    if (local === 'use-character-maps') all[CHARACTER_MAP] = JSON.stringify(elementsOf(element).map(mappingOf));
    else if (!MERGED.includes(local)) all[local] = value;
    else all[local] = `${all[local] ?? ''} ${value.replace(/\S+/g, (name) => expandName(name, root))}`;
  }
  return all;
}

function mappingOf(element: XmlElement): (string | undefined)[] {
  return [attributeOf(element, 'character'), attributeOf(element, 'map-string') ?? ''];
}
