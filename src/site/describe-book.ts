import { PARENT_NAME } from '../base/names.js';
import { collapseSpace } from '../toc/entry.js';
import { readXml } from '../xml/read-xml.js';
import { elementsOf, textOf } from '../xml/tree/tree.js';

const FACTS = ['author', 'editor', 'subtitle', 'publisher', 'isbn', 'issn', 'description', 'rights'] as const;
const OTHER_NAMES = new Map([['creator', 'author']]);

export type BookFacts = Record<(typeof FACTS)[number], string[]>;

/** What a parent document says of its book outside `<toc>`, be it at the top or in a `metadata` element. */
export function describeMetadata(xml: string): BookFacts {
  const { root } = readXml(Buffer.from(xml), { file: PARENT_NAME, tolerateUnknownEntities: true });
  const elements = elementsOf(root).flatMap((element) =>
    element.local === 'metadata' ? elementsOf(element) : element,
  );
  const textsOf = (fact: string): string[] =>
    elements
      .filter(({ local }) => (OTHER_NAMES.get(local) ?? local) === fact)
      .map((element) => collapseSpace(textOf(element)))
      .filter(Boolean);
  return Object.fromEntries(FACTS.map((fact) => [fact, textsOf(fact)])) as BookFacts;
}
