import type { SkipRule } from '../read-options.js';
import { isStandIn, standInFor } from './stand-ins.js';
import type { XmlElement } from './tree.js';

const NAME = '[A-Za-z_][\\w.-]*';
const ATTRIBUTE = ` (?!xmlns)(?:${NAME}:)?${NAME}="[^"<>\\t\\n]*"`;
/** A tag with no prefix and no declaration, as a serializer writes it. An empty element is a single tag. */
const PLAIN_TAG = new RegExp(`</${NAME}>|<${NAME}(?:${ATTRIBUTE})*(?:/>|>(?!</))`, 'g');
const REWRITTEN = /&(?!amp;|lt;|gt;)|[\r\x7f-\x9f\u2028]/;

/**
 * Replaces an element that has just ended by a stand-in, where the rule folds it. `above` are its ancestors. Only what
 * a copy would give back byte for byte is folded, so a result is the same with and without.
 */
export function foldElement(text: string, element: XmlElement, above: XmlElement[], rule: SkipRule): void {
  const { fold, elements, unlessHolding = [] } = rule;
  const parent = above.at(-1);
  if (!fold || !parent || !elements.has(element.local) || !fold.in.has(parent.local)) return;
  const siblings = parent.children;
  // An element that has children must not come to look empty.
  if (siblings.find(({ type }) => type === 'element') === element) return;
  if (!above.every(({ local }) => fold.in.has(local) || fold.within.has(local))) return;
  const written = text.slice(element.start, element.end);
  if (!isAsSerialized(written) || unlessHolding.some((name) => written.includes(` ${name}="`))) return;

  siblings.pop();
  const run = siblings.length - (siblings.at(-1)?.type === 'text' ? 2 : 1);
  const earlier = siblings[run];
  const joins = isStandIn(earlier) && /^[ \t\n]*$/.test(text.slice(earlier.end, element.start));
  if (joins) siblings.length = run;
  siblings.push(standInFor(joins ? earlier.start : element.start, element.end));
}

function isAsSerialized(xml: string): boolean {
  return !REWRITTEN.test(xml) && !/[<>]/.test(xml.replace(PLAIN_TAG, ''));
}
