import { posix } from 'node:path';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { CATCHWORD_NS, folderOf, parentPath } from '../base/names.js';
import { describeProblem, type Problem, ProblemError } from '../base/problem.js';
import { readFilter } from '../toc/in-book/conditions.js';
import { hasTitleParts, readTitleParts, resolveTitle } from '../toc/in-book/title.js';
import { readJournalFacts } from '../toc/journal/facts.js';
import { type BookMetadata, GUESSED_TITLE, plainAttributes } from '../toc/parent/book-metadata.js';
import { parsedParents } from '../toc/parent/parsed-parents.js';
import { readPiece } from '../toc/pieces/piece.js';
import { isToc, readEntries, readMarks } from '../toc/read-entries.js';
import type { TocContribution } from '../toc/record.js';
import { titleXml } from '../toc/write-entry.js';
import { parseXml } from '../xml/parse-xml.js';
import { readXml } from '../xml/read-xml.js';
import { attributeOf, elementsOf, textOf, type XmlDocument, type XmlElement } from '../xml/tree/tree.js';
import { detach } from '../xml/tree/write.js';
import { raisedProblems } from '../xslt/run/raised-problems.js';
import type { Serialized } from '../xslt/stylesheet.js';
import type { Requirement } from './checks/check-required.js';
import { cutCopiedEntries, ownEntries, ownMetadata } from './leave-out-copies.js';
import { toLibraryPath } from './outputs/output-path.js';

export interface ContributionContext {
  file: string;
  book: string;
  /** Library paths of the run's documents. */
  paths: Set<string>;
  /** The parent document as the run read it. */
  parent?: string;
}

export interface ParentResult {
  contribution: TocContribution;
  /** Some of its metadata was only copied from the parent. */
  copied: boolean;
  warnings: Problem[];
  fragments: string[];
  optional: string[];
  reused: string[];
  requirements: Requirement[];
}

/** Reads a result named `source.xml` as a drop's contribution to that book, less what it copied from the parent. */
export function readContribution(serialized: Serialized, context: ContributionContext): ParentResult {
  const { file, book, paths } = context;
  const parent = context.parent === undefined ? undefined : parsedParents.recall(book, context.parent, file);
  const xml = parent && serialized.xml ? cutCopiedEntries(serialized.xml, parent.divisions, paths) : serialized.xml;
  const result = (!parent && serialized.document) || parseResult({ ...serialized, xml }, context);
  const ownPath = (uri: string): string | undefined => findOwnPath(uri, context);
  const contribution: TocContribution = {
    book,
    metadata: readMetadata(result),
    entries: readEntries(result, { book, ownPath }),
    ...readJournalFacts(result.root),
  };
  const parentResult: ParentResult = {
    contribution,
    copied: false,
    warnings: [],
    fragments: [],
    optional: [],
    reused: [],
    requirements: [],
  };

  const role = attributeOf(result.root, 'role', CATCHWORD_NS);
  if (role === 'master' || role === 'loose') contribution.role = role;
  for (const element of directivesIn(result.root)) {
    const attribute = (name: string): string => attributeOf(element, name) ?? '';
    for (const problem of raisedProblems([element], file)) {
      if (problem.severity === 'error') throw new ProblemError(problem.code, problem.message, { file });
      parentResult.warnings.push(problem);
    }
    if (element.local === 'fragment') parentResult.fragments.push(attribute('file').normalize('NFC'));
    if (element.local === 'reuses') parentResult.reused.push(attribute('file').normalize('NFC'));
    if (element.local === 'requires') {
      const found = attribute('found') === 'true';
      parentResult.requirements.push({
        file: attribute('file'),
        found,
        as: attribute('as'),
        otherwise: attribute('otherwise'),
      });
    }
    if (element.local === 'optional') parentResult.optional.push(attribute('file').normalize('NFC'));
    if (element.local === 'key')
      contribution.keys = Object.assign(contribution.keys ?? {}, { [attribute('name')]: textOf(element) });
    if (element.local === 'target')
      contribution.targets = Object.assign(contribution.targets ?? {}, { [attribute('id')]: readTitleParts(element) });
    if (element.local === 'entry') contribution.asPart = readMarks(element);
    if (element.local === 'piece') contribution.piece = readPiece(element);
    if (element.local === 'collection') contribution.collects = true;
    if (element.local === 'conditions') contribution.cure = attribute('cure');
  }
  readBookDirectives(result.root, contribution);
  const { title, ...stated } = contribution.metadata;
  if (contribution.piece?.guessed && title) contribution.metadata = { [GUESSED_TITLE]: title, ...stated };
  if (!parent) return parentResult;

  const { metadata } = contribution;
  contribution.metadata = ownMetadata(metadata, readMetadata(parent.head));
  contribution.entries = ownEntries(contribution.entries, parent.divisions, paths);
  return { ...parentResult, copied: Object.keys(contribution.metadata).length < Object.keys(metadata).length };
}

/** The filters of the whole book, and a title that depends on them. */
function readBookDirectives(root: XmlElement, contribution: TocContribution): void {
  const children = elementsOf(root);
  const filters = children.filter(({ uri, local }) => uri === CATCHWORD_NS && local === 'filter').map(readFilter);
  if (filters.length > 0) contribution.filters = filters;
  const title = children.find(({ name }) => name === 'title');
  if (!title || !hasTitleParts(title)) return;
  contribution.titleParts = readTitleParts(title);
  contribution.metadata.title = titleXml(resolveTitle(contribution.titleParts, contribution).title);
}

/** Catchword's own elements among the children of the root and of its top-level entries. */
function directivesIn(root: XmlElement): XmlElement[] {
  const entries = elementsOf(root).filter(isToc).flatMap(elementsOf);
  return [root, ...entries].flatMap(elementsOf).filter(({ uri }) => uri === CATCHWORD_NS);
}

function parseResult({ bytes, xml }: Serialized, { file, book }: ContributionContext): XmlDocument {
  try {
    const place = { file: `/${parentPath(book)}` };
    return xml === undefined ? readXml(bytes, place) : parseXml(xml, { ...place, depth: DEFAULT_LIMITS.depth });
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const message = `the stylesheet wrote a parent document that does not parse: ${describeProblem(error.problem)}`;
    throw new ProblemError('bad-parent', message, { file });
  }
}

function readMetadata(parent: XmlDocument): BookMetadata {
  const metadata = new Map(plainAttributes(parent.root).map(([name, value]) => [`@${name}`, value]));
  metadata.delete('@uri');
  for (const element of elementsOf(parent.root)) {
    if (isToc(element) || element.uri === CATCHWORD_NS) continue;
    const earlier = metadata.get(element.name);
    metadata.set(element.name, (earlier ? `${earlier}\n  ` : '') + detach(parent, element, [parent.root]));
  }
  return Object.fromEntries(metadata);
}

/** An entry's URI may be written from the library's root, the book or the drop's folder, and percent-encoded or not. */
function findOwnPath(uri: string, { file, book, paths }: ContributionContext): string | undefined {
  if (uri.startsWith('/') && paths.has(uri.slice(1))) return uri.slice(1);
  if (uri === '') return undefined;
  const bases = uri.startsWith('/') ? [''] : ['', book, folderOf(file)];
  const spellings = [uri, tryToDecode(uri)];
  return bases
    .flatMap((base) => spellings.map((spelling) => toLibraryPath(posix.join(base, spelling))))
    .find((path) => paths.has(path));
}

function tryToDecode(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
