import { DEFAULT_FORMAT, FIELD, NAME_LISTS, NAMESPACES_FIELD } from '../dialects/signals.js';
import type { Properties } from '../program.js';
import { decodePath } from '../uris.js';
import type { LoadedProgram } from './load-programs.js';
import { withParameterDocument } from './parameter-document.js';
import type { RunReader } from './run-reader.js';

/** Reads what rewrite/formats.ts put in the URL of an `xsl:result-document`: its `href` and its serialization parameters. */
export function parseResultUrl(
  url: URL | string,
  { formats }: LoadedProgram,
  reader: RunReader,
): { href: string; properties: Properties } {
  const [href = '', ...fields] = decodePath(String(url).replace(/^[^?]*\??/, '')).split(FIELD);
  const given: Properties = Object.fromEntries(fields.map((field) => field.split(/=(.*)/s, 2)));
  const { [NAMESPACES_FIELD]: bindings = '{}', format, ...own } = given;
  const namespaces: Record<string, string> = JSON.parse(bindings);
  const name = format === undefined ? DEFAULT_FORMAT : expand(format.trim(), namespaces, '');
  const base = withParameterDocument(formats.get(name) ?? {}, reader);
  if (fields.length === 0) return { href: href.trim(), properties: base };
  const properties: Properties = { ...base, ...own, version: own['output-version'] ?? base.version };
  for (const list of NAME_LISTS) {
    const unprefixed = list === 'use-character-maps' ? '' : (namespaces[''] ?? '');
    const names = own[list]?.replace(/\S+/g, (name) => expand(name, namespaces, unprefixed));
    if (names !== undefined) properties[list] = `${base[list] ?? ''} ${names}`;
  }
  return { href: href.trim(), properties: withParameterDocument(properties, reader) };
}

/** A name with an unknown prefix stays as it is, for the serializer to refuse. */
function expand(name: string, namespaces: Record<string, string>, unprefixed: string): string {
  if (name.startsWith('Q{')) return name;
  const [, prefix, local] = /^(?:([^:]*):)?(.*)$/s.exec(name) ?? [];
  const uri = prefix === undefined ? unprefixed : Object.hasOwn(namespaces, prefix) ? namespaces[prefix] : undefined;
  return uri === undefined ? name : `Q{${uri}}${local}`;
}
