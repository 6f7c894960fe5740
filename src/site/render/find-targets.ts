import type { Limits } from '../../base/limits.js';
import { ProblemError } from '../../base/problem.js';
import { recognizeFormat } from '../../formats/formats.js';
import { readLocated } from '../../library/read-located.js';
import type { LocatedDocument } from '../../store/queries/library-queries.js';
import { collapseSpace } from '../../toc/entry.js';
import type { WorkerConfig } from '../../transform/job.js';
import { decodeLoosely } from '../../xml/decode/decode.js';
import { parseXml } from '../../xml/parse-xml.js';
import { attributeOf, elementsOf, textOf, type XmlElement, type XmlNode } from '../../xml/tree/tree.js';
import { builtInStylesheet } from '../../xslt/built-ins.js';
import { runStylesheet } from '../../xslt/run-stylesheet.js';
import type { RunFiles } from '../../xslt/stylesheet.js';
import { idOf } from './element-id.js';
import { readSource } from './read-source.js';
import { parseDocument } from './render-chapter.js';
import type { SourceInBook } from './render-task.js';

const ID = /\s(?:xml:)?id\s*=\s*(?:"([^"]+)"|'([^']+)')/g;
const TITLE = /^(title|head|h[1-6]|glossterm|term|abbrev)$/;
const HOLDS_TITLE = /info$|^(caption|metadata|title-group|book-part-meta|header|hgroup)$/;
const NOT_OF_TITLE = /^(footnote|fn|note|indexterm|index-term|xref)$/;

const nothing = (): undefined => undefined;
const NO_FILES: RunFiles = {
  roots: { inbox: '/inbox', library: '/library' },
  inbox: nothing,
  library: nothing,
  lookup: nothing,
};

/** Many times quicker than a parse, for going through a whole book. It also takes what only looks like an id. */
export function findIds({ locations }: LocatedDocument, limits: Limits): string[] {
  const text = decodeLoosely(readLocated(locations, limits.bytes) ?? Buffer.alloc(0));
  return [...text.matchAll(ID)].map(([, double, single]) => double ?? single ?? '');
}

/**
 * What a link from another chapter should call each element that has an id. This spares rendering the target.
 * The numbers of its figures start with the document's label.
 */
export function findTitles(document: LocatedDocument, limits: Limits): [string, string][] {
  try {
    const source = parseDocument(document, limits);
    const stylesheet = recognizeFormat(source.peek)?.targets;
    if (!stylesheet) return titlesBelow(source.root, []);
    const { principal } = runStylesheet({
      stylesheet: builtInStylesheet(stylesheet),
      source,
      file: document.file,
      params: { label: document.label ?? '' },
      files: NO_FILES,
      limits,
      onMessage: () => {},
    });
    const { root } = parseXml(new TextDecoder().decode(principal?.bytes), { file: document.file });
    return elementsOf(root).map((target) => [attributeOf(target, 'id') ?? '', textOf(target)]);
  } catch (error) {
    if (error instanceof ProblemError) return [];
    throw error;
  }
}

/** For the ids that no chapter has, such as those of a book's root or of its header. */
export function findSourceTitles(source: SourceInBook, config: WorkerConfig): [string, string][] {
  const { document } = readSource(source, config);
  return document ? titlesBelow(document.root, []) : [];
}

function titlesBelow(element: XmlElement, titles: [string, string][]): [string, string][] {
  const id = idOf(element);
  if (id) titles.push([id, collapseSpace(titleOf(element))]);
  for (const child of elementsOf(element)) titlesBelow(child, titles);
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
