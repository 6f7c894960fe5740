import type { OutputFormat } from './format.js';
import { SerializationError } from './serialization-error.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\xA0': '&nbsp;' };
const NON_ASCII = /[^\0-\x7F]/gu;
const IN_TEXT = /[&<>\r\x7F-\x9F\u2028]/g;
const IN_ATTRIBUTE = /[&<>"\t\n\r\x7F-\x9F\u2028]/g;

/** Writes characters as a format needs them. */
export class Escaper {
  readonly #format: OutputFormat;

  constructor(format: OutputFormat) {
    this.#format = format;
  }

  text(value: string): string {
    const { method, quirks } = this.#format;
    return this.#mapped(value, (part) => this.#escape(part, method === 'html' ? quirks.html.text : IN_TEXT));
  }

  attribute(value: string, isHtml: boolean): string {
    return this.#mapped(value, (part) =>
      this.#escape(part, isHtml ? this.#format.quirks.html.attribute : IN_ATTRIBUTE),
    );
  }

  /** For the text method, and the inside of an HTML script. */
  plain(value: string): string {
    return this.#mapped(value, (part) => this.literal(part, 'text'));
  }

  /** Text whose escaping is disabled: only what the encoding lacks becomes a reference. */
  raw(value: string): string {
    return this.#withReferences(value, (reference) => reference);
  }

  cdata(value: string): string {
    const inside = this.#normalized(value).replaceAll(']]>', ']]]]><![CDATA[>');
    const sections = `<![CDATA[${this.#withReferences(inside, (reference) => `]]>${reference}<![CDATA[`)}]]>`;
    return sections.replaceAll('<![CDATA[]]>', '');
  }

  /** For where a character reference means nothing. */
  literal(value: string, where: string): string {
    const { charset, encoding, quirks } = this.#format;
    if (quirks.refersAnywhere) return this.raw(value);
    const lacking = charset.lacks && value.match(NON_ASCII)?.find(charset.lacks);
    if (!lacking) return value;
    const codePoint = (lacking.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
    const message = `${encoding} lacks the character ${lacking} (U+${codePoint}), and ${where} cannot hold a character reference; use UTF-8`;
    throw new SerializationError('SERE0008', message);
  }

  #escape(value: string, special: RegExp): string {
    const { escapes } = this.#format.quirks;
    return this.raw(value.replace(special, (each) => escapes?.[each] ?? ENTITIES[each] ?? this.#reference(each)));
  }

  #withReferences(value: string, wrap: (reference: string) => string): string {
    const { lacks } = this.#format.charset;
    return lacks ? value.replace(NON_ASCII, (each) => (lacks(each) ? wrap(this.#reference(each)) : each)) : value;
  }

  #reference(character: string): string {
    return this.#format.quirks.reference(character.codePointAt(0) as number);
  }

  /** What a character map gives is written as it is. */
  #mapped(value: string, write: (part: string) => string): string {
    const { characterMap } = this.#format;
    if (characterMap.size === 0) return write(this.#normalized(value));
    let result = '';
    let run = '';
    for (const character of value) {
      const replacement = characterMap.get(character);
      if (replacement === undefined) run += character;
      else {
        result += write(this.#normalized(run)) + this.raw(replacement);
        run = '';
      }
    }
    return result + write(this.#normalized(run));
  }

  #normalized(value: string): string {
    const { normalization } = this.#format;
    return normalization ? value.normalize(normalization) : value;
  }
}
