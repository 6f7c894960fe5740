import type { Place } from '../../base/problem.js';
import type { Traceable } from '../decode/source.js';
import type { AttributeList } from '../dtd/declarations.js';
import type { MarkupToken } from '../scan.js';
import type { AttributeExpander } from './attribute-expander.js';

export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** The edits, in order, after which a start tag means without its DTD what it meant with it. */
export function* expandTag(
  tag: MarkupToken,
  source: Traceable,
  list: AttributeList | undefined,
  expander: AttributeExpander,
): Generator<Edit> {
  for (const { name, value, valueStart: start } of tag.attributes) {
    const tokenized = list?.tokenized.has(name);
    if (!tokenized && !value.includes('&')) continue;
    const quote = source.text.charAt(start - 1);
    const placeAt = (offset: number): Place => source.placeAt(start + offset);
    const text = expander.expand(value, quote, placeAt);
    yield { start, end: start + value.length, text: tokenized ? expander.collapse(text, () => placeAt(0)) : text };
  }
  if (!list?.defaults.size) return;
  const given = new Set(tag.attributes.map(({ name }) => name));
  const end = tag.end - (tag.kind === 'empty' ? 2 : 1);
  const defaults = expander.defaults(list, () => source.placeAt(tag.start));
  const lacking = defaults.filter(({ name }) => !given.has(name)).map(({ text }) => text);
  yield { start: end, end, text: lacking.join('') };
}
