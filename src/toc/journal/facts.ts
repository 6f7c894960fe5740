import { CATCHWORD_NS } from '../../base/names.js';
import { attributeOf, elementsOf, type XmlElement } from '../../xml/tree/tree.js';
import type { TitlePart } from '../entry.js';
import { readTitleParts } from '../in-book/title.js';

/** What a drop says of itself that counts only beside other drops. `stylesheets/jats.xsl` describes the directives. */
export interface JournalFacts {
  /** The ids by which other drops may name it, such as `doi:10.5555/neap`. */
  ids?: string[];
  version?: Version;
  issue?: IssueNumber;
  statedNotices?: StatedNotice[];
  /** It gives its book an order, by the ids of the drops in it. */
  contents?: ContentsItem[];
}

/** What tells two files of one article apart. Each value is whole numbers with anything between them. */
export interface Version {
  /** Its step from manuscript to corrected version of record. */
  stage?: string;
  number?: string;
  /** The number in its file's name. */
  fileNumber?: string;
  /** 0 online first, 1 in a volume, 2 in an issue. */
  placed?: string;
  /** Its own latest date. */
  date?: string;
  issueDate?: string;
}

export interface IssueNumber {
  /** Such as `v4/i2`, and '' for online first. */
  number: string;
  /** Where the number may recur every year: this drop's year, with the book and title that tell the years apart. */
  inYear?: { year: string; book: string; title?: string };
}

export interface StatedNotice {
  type: string;
  /** Whether this drop is the notice or the article. The other members describe the other of the two. */
  role: 'notice' | 'article';
  /** The surest first. */
  ids: string[];
  doi?: string;
  title?: string;
}

/** A line of a table of contents: a heading, a drop that is named by its ids, or both. */
export interface ContentsItem {
  title: TitlePart[];
  ids: string[];
  /** What a warning calls the drop. With none, the drop may be missing in silence. */
  name?: string;
  children: ContentsItem[];
}

/** Reads the directives under the root of a `source.xml` result. */
export function readJournalFacts(root: XmlElement): JournalFacts {
  const facts: JournalFacts = {};
  for (const element of elementsOf(root)) {
    if (element.uri !== CATCHWORD_NS) continue;
    if (element.local === 'known-as') facts.ids = idsOf(element);
    else if (element.local === 'version') facts.version = readVersion(element);
    else if (element.local === 'issue') facts.issue = readIssueNumber(element);
    else if (element.local === 'notice') facts.statedNotices = [...(facts.statedNotices ?? []), readNotice(element)];
    else if (element.local === 'contents') facts.contents = readItems(element);
  }
  return facts;
}

function readVersion(element: XmlElement): Version {
  return {
    stage: stated(element, 'stage'),
    number: stated(element, 'number'),
    fileNumber: stated(element, 'file-number'),
    placed: stated(element, 'placed'),
    date: stated(element, 'date'),
    issueDate: stated(element, 'issue-date'),
  };
}

function readIssueNumber(element: XmlElement): IssueNumber {
  const [number = '', year, book, title] = ['number', 'year', 'book', 'title'].map((name) => stated(element, name));
  return year && book ? { number, inYear: { year, book, title } } : { number };
}

function readNotice(element: XmlElement): StatedNotice {
  return {
    type: stated(element, 'type') ?? 'correction',
    role: stated(element, 'role') === 'article' ? 'article' : 'notice',
    ids: idsOf(element),
    doi: stated(element, 'doi'),
    title: stated(element, 'title'),
  };
}

function readItems(parent: XmlElement): ContentsItem[] {
  return elementsOf(parent)
    .filter(({ local }) => local === 'item')
    .map((item) => ({
      title: elementsOf(item).flatMap((child) => (child.local === 'title' ? readTitleParts(child) : [])),
      ids: idsOf(item),
      name: stated(item, 'name'),
      children: readItems(item),
    }));
}

function idsOf(element: XmlElement): string[] {
  return [...new Set(stated(element, 'ids')?.split(/ +/))];
}

function stated(element: XmlElement, name: string): string | undefined {
  return attributeOf(element, name)?.trim().normalize('NFC') || undefined;
}
