import { nameOf } from '../../base/names.js';
import { escapeText } from '../../xml/tree/write.js';
import type { Link } from '../render/render-task.js';
import type { DeadEnd } from './follow-link.js';
import { parseReference } from './locate-reference.js';

/**
 * What stands for a link that leads to no page. `html` is its content. Where that is only a guess at the target's
 * title, the reference itself stands in brackets instead.
 */
export function markGap({ href, attributes, guessed, elsewhere }: Link, end: DeadEnd, html: string): string {
  const { name, fragment } = parseReference(href);
  const reference = `[${[nameOf(name) || name, fragment].filter(Boolean).join('#')}]`;
  const isSound = end.reason === 'unshown' || elsewhere;
  const text = guessed ? escapeText((end.reason === 'unshown' && end.title) || reference) : html;
  return `<span${attributes}>${isSound ? text : `<span class="gap">${text}</span>`}</span>`;
}
