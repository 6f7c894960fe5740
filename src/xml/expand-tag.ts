import type { AttributeExpander } from './attribute-expander.js';
import type { AttributeList } from './declarations.js';
import type { Markup } from './scan.js';
import type { Traceable } from './source.js';

export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** The edits, in order, after which a start tag means without its DTD what it meant with it. */
export function* expandTag(
  tag: Markup,
  source: Traceable,
  list: AttributeList | undefined,
  expander: AttributeExpander,
): Generator<Edit> {
  for (const { name, value, valueStart: start } of tag.attributes) {
    const tokenized = list?.tokenized.has(name);
    if (!tokenized && !value.includes('&')) continue;
    const quote = source.text.charAt(start - 1);
    const text = expander.expand(value, quote, (offset) => source.placeAt(start + offset));
    yield { start, end: start + value.length, text: tokenized ? collapse(text) : text };
  }
  if (!list?.defaults.size) return;
  const given = new Set(tag.attributes.map(({ name }) => name));
  const end = tag.end - (tag.kind === 'empty' ? 2 : 1);
  for (const [name, value] of list.defaults) {
    if (given.has(name)) continue;
    const text = expander.expand(value.text, '"', (offset) => value.placeAt(offset));
    yield { start: end, end, text: ` ${name}="${list.tokenized.has(name) ? collapse(text) : text}"` };
  }
}

function collapse(value: string): string {
  return value.replace(/(?:[ \t\n]|&#0*32;|&#x0*20;)+/g, ' ').replace(/^ | $/g, '');
}
