import { CHARACTER_MAP } from '../dialects/signals.js';
import { isYes } from '../is-yes.js';
import type { Dialect, Properties } from '../program.js';
import type { Serialized } from '../stylesheet.js';
import { type Charset, charsetFor } from './charset.js';
import { checkProperties } from './check-properties.js';
import { SERIALIZER_QUIRKS, type SerializerQuirks } from './quirks.js';
import { SerializationError } from './serialization-error.js';

export interface FormatRequest {
  properties: Properties;
  dialect: Dialect;
  /** Of the stylesheet. */
  version: number;
  characterMaps: ReadonlyMap<string, ReadonlyMap<string, string>>;
}

/** Serialization parameters, with their defaults filled in. */
export interface OutputFormat {
  method: Serialized['method'];
  quirks: SerializerQuirks;
  /** As the stylesheet gave it, if it did. */
  encoding: string | undefined;
  charset: Charset;
  byteOrderMark: boolean;
  xmlVersion: string;
  declaration: boolean;
  standalone: string | undefined;
  doctypePublic: string | undefined;
  doctypeSystem: string | undefined;
  html5: boolean;
  indent: boolean;
  indentAmount: number;
  /** Expanded names. */
  cdata: Set<string>;
  unindented: Set<string>;
  /** For the `meta` element that is added to an HTML head; undefined for none. */
  mediaType: string | undefined;
  escapeUris: boolean;
  characterMap: Map<string, string>;
  normalization: string | undefined;
}

export function formatFor(name: string, { properties, dialect, characterMaps }: FormatRequest): OutputFormat {
  const text = (property: string): string | undefined => properties[property]?.trim() || undefined;
  const flag = (property: string, usual: boolean): boolean => isYes(text(property) ?? String(usual));
  const method = methodOf(name);
  // The processors of XSLT 1.0 pass over what they do not know.
  if (dialect === 'standard') checkProperties(properties, method);
  const quirks = SERIALIZER_QUIRKS[dialect];
  const isHtml = method === 'html' || method === 'xhtml';
  const encoding = text('encoding');
  const htmlVersion = text('html-version') ?? (method === 'html' ? text('version') : undefined);
  const standalone = text('standalone') ?? 'omit';
  const normalization = text('normalization-form') ?? 'none';
  if (!/^(none|NFK?[CD])$/.test(normalization)) {
    throw new SerializationError('SESU0011', `the normalization form "${normalization}" is not supported; use NFC`);
  }
  return {
    method,
    quirks,
    encoding,
    charset: charsetFor(encoding ?? 'UTF-8'),
    byteOrderMark: /^utf/i.test(encoding ?? 'utf-8') && flag('byte-order-mark', /^utf-?(16|32)$/i.test(encoding ?? '')),
    xmlVersion: text('version') ?? '1.0',
    declaration: method !== 'html' && !flag('omit-xml-declaration', false),
    standalone: standalone === 'omit' ? undefined : flag('standalone', false) ? 'yes' : 'no',
    doctypePublic: text('doctype-public'),
    doctypeSystem: text('doctype-system'),
    html5: Number(htmlVersion) >= 5,
    indent: flag('indent', isHtml),
    indentAmount:
      Math.min(Math.abs(Number.parseInt(text('indent-amount') ?? '', 10)), 64) || quirks.indentAmount(method),
    cdata: new Set(namesIn(properties['cdata-section-elements'])),
    unindented: new Set(namesIn(properties['suppress-indentation'])),
    mediaType: isHtml && flag('include-content-type', true) ? (text('media-type') ?? 'text/html') : undefined,
    escapeUris: isHtml && flag('escape-uri-attributes', true),
    characterMap: new Map([
      ...namesIn(properties['use-character-maps']).flatMap((map) => [...(characterMaps.get(map) ?? [])]),
      ...JSON.parse(properties[CHARACTER_MAP] ?? '[]'),
    ]),
    normalization: normalization === 'none' ? undefined : normalization,
  };
}

function methodOf(name: string): Serialized['method'] {
  if (name === 'xml' || name === 'html' || name === 'xhtml' || name === 'text') return name;
  if (name === 'json' || name === 'adaptive') return 'other';
  if (name.endsWith(':xhtml')) return 'xhtml';
  throw new SerializationError(
    'SEPM0016',
    `the output method "${name}" is not supported; use xml, html, xhtml or text`,
  );
}

function namesIn(list: string | undefined): string[] {
  return list?.match(/\S+/g)?.map((name) => (name.startsWith('Q{') ? name : `Q{}${name}`)) ?? [];
}
