import type { Limits } from '../../base/limits.js';
import { ProblemError } from '../../base/problem.js';
import { readLocated } from '../../library/read-located.js';
import type { LocatedDocument } from '../../store/queries/library-queries.js';
import { collapseSpace } from '../../toc/entry.js';
import { decodeLoosely } from '../../xml/decode/decode.js';
import { attributeOf, elementsOf, type XmlElement, type XmlNode } from '../../xml/tree/tree.js';
import { idOf } from './element-id.js';
import { parseDocument } from './render-chapter.js';

const ID = /\s(?:xml:)?id\s*=\s*(?:"([^"]+)"|'([^']+)')/g;
const TITLE = /^(title|head|h[1-6]|glossterm|term|refentrytitle|abbrev)$/;
const HOLDS_TITLE = /info$|^(artheader|caption|metadata|refmeta|title-group|book-part-meta|header|hgroup)$/;
const NOT_OF_TITLE = /^(footnote|fn|note|indexterm|index-term|xref)$/;

/** Many times quicker than a parse, for going through a whole book. It also takes what only looks like an id. */
export function findIds({ locations }: LocatedDocument, limits: Limits): string[] {
  const text = decodeLoosely(readLocated(locations, limits.bytes) ?? Buffer.alloc(0));
  return [...text.matchAll(ID)].map(([, double, single]) => double ?? single ?? '');
}

/** What a link from another chapter should call each element that has an id. This spares rendering the target. */
export function findTitles(document: LocatedDocument, limits: Limits): [string, string][] {
  const titles: [string, string][] = [];
  const visit = (element: XmlElement): void => {
    const id = idOf(element);
    if (id) titles.push([id, collapseSpace(attributeOf(element, 'xreflabel') ?? titleOf(element))]);
    elementsOf(element).forEach(visit);
  };
  try {
    visit(parseDocument(document, limits).root);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
  }
  return titles;
}

function titleOf(element: XmlElement): string {
  if (TITLE.test(element.local)) return plainText(element);
  const child = elementsOf(element).find(({ local }) => TITLE.test(local) || HOLDS_TITLE.test(local));
  return child ? titleOf(child) : '';
}

function plainText(node: XmlNode): string {
  if (node.type === 'element') return NOT_OF_TITLE.test(node.local) ? '' : node.children.map(plainText).join('');
  return node.type === 'text' ? node.value : '';
}
