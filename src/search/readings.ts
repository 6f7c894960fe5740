import { attributeOf, elementsOf, textOf, type XmlElement } from '../xml/tree/tree.js';

const EDITED = ['corr', 'reg', 'expan'];
const OF_CHOICE = new Set([...EDITED, 'sic', 'orig', 'abbr', 'am', 'ex', 'seg', 'unclear', 'supplied']);
const OF_APPARATUS = new Set(['lem', 'rdg', 'rdgGrp']);

export interface Readings {
  /** The one that the page has in the sentence, as `_:reading` of stylesheets/common/tei-text.xsl picks it. */
  shown?: XmlElement;
  others: XmlElement[];
}

/** The alternatives of a TEI `choice` or `app`. DITA and JATS have these names too, with other children. */
export function readingsOf(element: XmlElement): Readings | undefined {
  const names = element.local === 'choice' ? OF_CHOICE : element.local === 'app' ? OF_APPARATUS : undefined;
  if (!names || !elementsOf(element).some(({ local }) => names.has(local))) return undefined;
  const all = ungrouped(element);
  const named = (name: string): XmlElement[] => all.filter(({ local }) => local === name);
  const isFilled = (reading: XmlElement): boolean => textOf(reading).trim() !== '' || elementsOf(reading).length > 0;
  const candidates =
    names === OF_CHOICE ? [...EDITED.flatMap(named), ...all] : [...named('lem'), ...named('rdg').filter(isFilled)];
  const shown = attributeOf(element, 'from') === undefined ? candidates[0] : undefined;
  return { shown, others: all.filter((other) => other !== shown) };
}

function ungrouped(element: XmlElement): XmlElement[] {
  return elementsOf(element).flatMap((child) => (child.local === 'rdgGrp' ? ungrouped(child) : child));
}
