import { FORBIDDEN_CHARACTER } from '../xml/scan.js';
import { escapeAttribute } from '../xml/tree/write.js';

const FORBIDDEN = new RegExp(FORBIDDEN_CHARACTER, 'gu');
/** Printable ASCII with nothing to escape, as most values are. */
const PLAIN = /^[ !#-%'-;=?-~]*$/;

/** Text that is markup already, and is not to be escaped again. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** Undefined, null and false give nothing, so that a condition can stand in a template. */
export type MarkupContent = Markup | string | number | false | null | undefined | readonly MarkupContent[];

/** A template for HTML or XML in which every value is text unless it is Markup. Attributes take double quotes. */
export function markup(strings: TemplateStringsArray, ...values: MarkupContent[]): Markup {
  return new Markup(strings.reduce((text, string, index) => text + write(values[index - 1]) + string));
}

/** Attributes for a start tag, less those that have no value. */
export function attributes(values: Record<string, string | number | false | null | undefined>): Markup[] {
  return Object.entries(values).flatMap(([name, value]) => (value || value === 0 ? markup` ${name}="${value}"` : []));
}

function write(content: MarkupContent): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(write).join('');
  if (content === undefined || content === null || content === false) return '';
  const text = String(content);
  return PLAIN.test(text) ? text : escapeAttribute(text.replace(FORBIDDEN, '\uFFFD'));
}
