import type { Dialect } from '../program.js';
import type { Serialized } from '../stylesheet.js';

/** The parts of an output format that the quirks depend on. */
interface Layout {
  method: Serialized['method'];
  indent: boolean;
  doctypeSystem: string | undefined;
}

/** What a processor's serializer does where the standards leave a choice. */
export interface SerializerQuirks {
  /** The encoding that the XML declaration names where the stylesheet names none. */
  encoding: string | undefined;
  afterDeclaration(layout: Layout): string;
  /** Between a DOCTYPE's name and its identifiers. */
  doctypeGap: string;
  ending(layout: Layout): string;
  indentAmount(method: Layout['method']): number;
  reference(codePoint: number): string;
  /** Other spellings than the usual ones, of characters that must be escaped. */
  escapes?: Record<string, string>;
  /** What to escape in the html method's text, in its attributes, and in those among them that are URIs. */
  html: { text: RegExp; attribute: RegExp; uri: RegExp };
  /** Writes a character reference even where it means nothing, as in a comment, rather than fail. */
  refersAnywhere?: boolean;
}

const decimal = (codePoint: number): string => `&#${codePoint};`;

// HTML 4 keeps `&{` for scripts.
const HTML = { text: /[&<>\r\x7F-\xA0]/g, attribute: /&(?!\{)|[">\r\x7F-\xA0]/g, uri: /[^ -~]+/g };

export const SERIALIZER_QUIRKS: Record<Dialect, SerializerQuirks> = {
  standard: {
    encoding: 'UTF-8',
    afterDeclaration: ({ indent, doctypeSystem }) => (indent || doctypeSystem ? '\n' : ''),
    doctypeGap: '\n  ',
    html: HTML,
    ending: ({ indent, method }) => (indent && method === 'xml' ? '\n' : ''),
    indentAmount: () => 3,
    escapes: { '"': '&#34;', '\n': '&#xA;', '\r': '&#xD;' },
    reference: (codePoint) => `&#x${codePoint.toString(16)};`,
  },
  saxon6: {
    encoding: 'UTF-8',
    afterDeclaration: ({ indent, doctypeSystem }) => (indent || doctypeSystem ? '\n' : ''),
    doctypeGap: '\n  ',
    html: HTML,
    ending: () => '',
    indentAmount: () => 3,
    reference: decimal,
  },
  xalan: {
    encoding: 'UTF-8',
    afterDeclaration: ({ doctypeSystem }) => (doctypeSystem ? '\n' : ''),
    doctypeGap: ' ',
    html: HTML,
    ending: ({ indent }) => (indent ? '\n' : ''),
    indentAmount: () => 0,
    refersAnywhere: true,
    reference: decimal,
  },
  libxslt: {
    encoding: undefined,
    afterDeclaration: () => '\n',
    doctypeGap: ' ',
    html: { text: /[&<>\r]/g, attribute: /&(?!\{)|["<>\r]/g, uri: /[^!-~]+/g },
    ending: () => '\n',
    indentAmount: (method) => (method === 'html' ? 0 : 2),
    refersAnywhere: true,
    reference: decimal,
  },
};
