import { positionOf } from '../formats/omit.js';
import { idOf } from '../site/render/element-id.js';
import { collapseSpace } from '../toc/entry.js';
import { attributeOf, type XmlElement } from '../xml/tree/tree.js';
import { type Readings, readingsOf } from './readings.js';

/** A section's own text, less that of the sections within it. The first of a document has no fragment. */
export interface Passage {
  fragment: string;
  title: string;
  text: string;
}

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

/** What no page shows. */
const UNREAD = names(`script style indexterm index-term teiHeader prolog titlealts titleabbrev alt-title journal-meta
  collection-meta article-id article-categories pub-date history counts custom-meta-group parent-uri parent-title`);
const UNREAD_IN = new Map([
  ['html', 'head'],
  ['index', 'term'],
  ['metadata', 'source'],
  ['semantics', 'annotation'],
]);
/** These end a word even in the middle of text. */
const APART = names('p para div li title head label br lb break space note fn footnote xref td th');

/** Cuts a document's text at its sections. `titles` are by fragment, with '' for the document itself. */
export function splitPassages(root: XmlElement, titles: Map<string, string>): Passage[] {
  const passages: Passage[] = [];
  const unmet = new Map(titles);
  const begin = (fragment: string): Passage => {
    passages.push({ fragment, title: unmet.get(fragment) ?? '', text: '' });
    unmet.delete(fragment);
    return passages.at(-1) as Passage;
  };
  let current = begin('');
  const variants: [Passage, Passage][] = [];

  const visit = (element: XmlElement, position: string): void => {
    const outer = current;
    const id = idOf(element) ?? position;
    const isSection = unmet.has(id);
    if (isSection) current = begin(id);
    const isMixed = element.children.some((child) => child.type === 'text' && child.value.trim() !== '');
    const counts = new Map<string, number>();
    for (const child of element.children) {
      if (child.type === 'text') current.text += child.value;
      if (child.type !== 'element' || UNREAD.has(child.local) || UNREAD_IN.get(element.local) === child.local) continue;
      const count = positionOf(child) ?? (counts.get(child.local) ?? 0) + 1;
      counts.set(child.local, count);
      const gap = (isMixed && !APART.has(child.local)) || attributeOf(child, 'break') === 'no' ? '' : ' ';
      current.text += gap;
      // The id that stylesheets/common/text.xsl gives an element that has none.
      const place = `${position}-${child.local}${count > 1 ? `.${count}` : ''}`;
      const readings = readingsOf(child);
      if (readings) visitReadings(readings, place);
      else visit(child, place);
      current.text += gap;
    }
    // A heading of HTML begins a section and does not hold it.
    if (isSection && !/^h[1-6]$/.test(element.local)) current = outer;
  };
  /** The other readings follow the passage, so that they are found and break no phrase. */
  const visitReadings = ({ shown, others }: Readings, position: string): void => {
    if (shown) visit(shown, position);
    const passage = current;
    current = { ...passage, text: '' };
    for (const other of others) {
      current.text += ' ';
      visit(other, position);
    }
    variants.push([passage, current]);
    current = passage;
  };
  visit(root, 'cw');
  for (const [passage, { text }] of variants) passage.text += text;
  return passages.map(withoutTitle);
}

function withoutTitle({ fragment, title, text }: Passage): Passage {
  const whole = collapseSpace(text);
  return { fragment, title, text: `${whole} `.startsWith(`${title} `) ? whole.slice(title.length + 1) : whole };
}
