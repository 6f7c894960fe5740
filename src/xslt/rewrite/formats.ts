// The engine's serializer lacks HTML 4 and most encodings. So it is left to write plain XML, and what the
// stylesheet really asked for reaches the host under other names.

import { ProblemError } from '../../base/problem.js';
import { SAXON_NS, SAXON6_NS, XALAN_NAMESPACES } from '../dialects/dialects.js';
import { BASE_FIELD, DEFAULT_FORMAT, FIELD, FORMAT_NS, NAME_LISTS, NAMESPACES_FIELD } from '../dialects/signals.js';
import type { Properties } from '../program.js';
import { faultInProperty } from '../serialize/check-properties.js';
import { fileUri } from '../uris.js';
import { expandName, isDeclaration, resolveName, type Tag, xsl } from './module-tree.js';
import type { RewriteScope } from './scope.js';

const PLAIN = { method: 'xml', 'omit-xml-declaration': 'yes' };
/** Attributes of `xsl:result-document` that stay with the engine. */
const KEPT =
  /^(format|item-separator|validation|type|use-when|version|expand-text|xml:.*|(exclude-result|extension-element)-prefixes|(xpath-)?default-.*)$/;

export function plainOutput(place: Tag): Tag {
  return xsl(place, 'output', PLAIN);
}

/** The engine still merges and checks the real declarations, and the host reads them from its compiled form. */
export function rewriteOutput(tag: Tag, chain: string | undefined, scope: RewriteScope): Tag[] {
  const name = tag.attributes.get('name');
  const format = name === undefined ? DEFAULT_FORMAT : expandName(name, tag);
  const standIn = xsl(tag, 'output', PLAIN);
  const vendor: Properties = { ...scope.analysis.outputProperties[format], ...(chain && { 'next-in-chain': chain }) };
  for (const [attribute, value] of tag.attributes) {
    if (['name', 'item-separator', 'use-when'].includes(attribute)) standIn.attributes.set(attribute, value);
    if (isIndentAmount(attribute, tag)) Object.assign(vendor, { 'indent-amount': value });
  }
  const parameters = tag.attributes.get('parameter-document');
  if (parameters) Object.assign(vendor, { 'parameter-document': parameters, [BASE_FIELD]: fileUri(scope.module) });
  tag.attributes.delete('parameter-document');
  scope.analysis.outputProperties[format] = vendor;
  if (scope.analysis.dialect !== 'standard' && name === undefined && !tag.attributes.has('use-when')) {
    // Declarations that conflict are no error in XSLT 1.0: the last one holds.
    for (const [property, value] of propertiesOf(tag, undefined, String)) {
      vendor[property] = NAME_LISTS.has(property) ? `${vendor[property] ?? ''} ${value}` : value;
    }
    return [standIn];
  }
  tag.attributes.set('name', format.replace('Q{', `Q{${FORMAT_NS}`));
  const method = tag.attributes.get('method');
  if (method?.includes(':')) tag.attributes.set('method', vendorMethod(method));
  return [tag, standIn];
}

/** Passes the `href` on unresolved, as a query: the engine would clamp a `../`, and refuse to write what it has read. */
export function rewriteResultDocument(tag: Tag, chain: string | undefined): Tag {
  const format = tag.attributes.get('format');
  const fields = propertiesOf(tag, chain).filter(([name]) => name !== 'href' && !KEPT.test(name));
  if (format !== undefined) fields.push(['format', format.includes('{') ? format : literally(expandName(format, tag))]);
  if (['format', ...NAME_LISTS].some((name) => tag.attributes.get(name)?.includes('{'))) {
    fields.push([NAMESPACES_FIELD, literally(JSON.stringify(Object.fromEntries(tag.namespaces)))]);
  }
  if (tag.attributes.has('parameter-document')) fields.push([BASE_FIELD, '{static-base-uri()}']);
  if (tag.attributes.has('item-separator')) fields.push(['item-separator', tag.attributes.get('item-separator') ?? '']);
  const href = tag.attributes.get('href') ?? '';
  for (const name of tag.attributes.keys()) {
    if (!isDeclaration(name) && !KEPT.test(name)) tag.attributes.delete(name);
  }
  tag.attributes.set('href', [`?${href}`, ...fields.map(([name, value]) => `${name}=${value}`)].join(FIELD));
  return tag;
}

/** A value that is written out is refused when the stylesheet is compiled, whether or not a run would reach it. */
export function checkResultDocument(tag: Tag, scope: RewriteScope): void {
  if (tag.attributes.has('use-when')) return;
  for (const [name, value] of propertiesOf(tag, undefined)) {
    const fault = value.includes('{') ? undefined : faultInProperty(name, value);
    if (fault) throw new ProblemError('stylesheet-error', `XTSE0020: ${fault}`, { file: scope.module, line: tag.line });
  }
}

/** The attributes of an instruction that writes a file, as value templates that need no namespace in scope. */
export function propertiesOf(
  tag: Tag,
  chain: string | undefined,
  escaped: (text: string) => string = literally,
): [string, string][] {
  const properties: [string, string][] = chain ? [['next-in-chain', literally(chain)]] : [];
  for (const [name, value] of tag.attributes) {
    if (isIndentAmount(name, tag)) properties.push(['indent-amount', value]);
    else if (isDeclaration(name) || name.includes(':') || name === 'next-in-chain') continue;
    else if (!NAME_LISTS.has(name) || value.includes('{')) properties.push([name, value]);
    else {
      const unprefixed = name === 'use-character-maps' ? '' : (tag.namespaces.get('') ?? '');
      properties.push([name, escaped(value.replace(/\S+/g, (each) => expandName(each, tag, unprefixed)))]);
    }
  }
  return properties;
}

function isIndentAmount(attribute: string, tag: Tag): boolean {
  const { uri = '', local } = resolveName(attribute, tag);
  if (local === 'indent-spaces') return uri === SAXON6_NS || uri === SAXON_NS;
  return local === 'indent-amount' && XALAN_NAMESPACES.includes(uri);
}

/** Saxon 6 had `saxon:xhtml` before the standard had `xhtml`. */
function vendorMethod(method: string): string {
  return method.trim().endsWith(':xhtml') ? 'xhtml' : method;
}

function literally(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}
