import { parseXml } from '../../xml/parse-xml.js';
import { attributeOf, elementsOf, textOf, type XmlElement } from '../../xml/tree/tree.js';
import { collapseSpace } from '../entry.js';
import type { BookMetadata } from '../parent/book-metadata.js';
import type { ManualEdits } from '../parent/manual-edits.js';

/** What a book is as an issue of a journal. With neither volume nor number, it holds what is online first. */
export interface Issue {
  journalId: string;
  journal: string;
  volume?: string;
  number?: string;
  /** `1987`, `1987-03` or `1987-03-21`. */
  date?: string;
  /** The date as it is printed, such as `Spring 1987`. */
  dateText?: string;
  /** Its theme. */
  title?: string;
}

/** From a book's metadata as a person left it. Undefined for a book that names no journal. */
export function describeIssue(metadata: BookMetadata, manualEdits?: ManualEdits): Issue | undefined {
  const element = (name: string): XmlElement | undefined => {
    const isEdited = manualEdits && Object.hasOwn(manualEdits.edits, name);
    return parseFirst(isEdited ? manualEdits.items.find(({ key }) => key === name)?.xml : metadata[name]);
  };
  const journal = element('journal');
  const journalId = journal && attributeOf(journal, 'id');
  if (!journalId) return undefined;
  const date = element('date');
  return {
    journalId,
    journal: textIn(journal) ?? journalId,
    volume: textIn(element('volume')),
    number: textIn(element('issue')),
    date: date && (attributeOf(date, 'when') ?? textIn(date)?.match(/\d{4}(-\d\d){0,2}\b/)?.[0]),
    dateText: textIn(date),
    title: textIn(element('issue-title')),
  };
}

export function isOnlineFirst({ volume, number }: Issue): boolean {
  return volume === undefined && number === undefined;
}

const NATURAL = new Intl.Collator('en', { numeric: true });

/** One journal's issues: online first, then by year, volume, date and number. A date counts only where all have one. */
export function newestFirst<Item extends { issue: Issue }>(items: Item[]): Item[] {
  const numbered = items.filter(({ issue }) => !isOnlineFirst(issue));
  const yearOf = ({ date }: Issue): string => date?.slice(0, 4) ?? '';
  const volumeOf = ({ volume = '' }: Issue): string => volume;
  const hasYears = numbered.every(({ issue }) => issue.date) || numbered.every(({ issue }) => !issue.volume);
  const groupOf = (issue: Issue): string => `${hasYears ? yearOf(issue) : ''} ${volumeOf(issue)}`;
  const lackingMonths = new Set(numbered.flatMap(({ issue }) => (issue.date?.includes('-') ? [] : groupOf(issue))));
  const monthOf = (issue: Issue): string => (lackingMonths.has(groupOf(issue)) ? '' : (issue.date?.slice(0, 7) ?? ''));
  numbered.sort(
    ({ issue: a }, { issue: b }) =>
      NATURAL.compare(groupOf(b), groupOf(a)) ||
      NATURAL.compare(monthOf(b), monthOf(a)) ||
      NATURAL.compare(b.number ?? '', a.number ?? ''),
  );
  return [...items.filter(({ issue }) => isOnlineFirst(issue)), ...numbered];
}

function textIn(element: XmlElement | undefined): string | undefined {
  return (element && collapseSpace(textOf(element))) || undefined;
}

/** A person's element may need an entity or a prefix that only the whole file declares. It then says nothing here. */
function parseFirst(xml: string | undefined): XmlElement | undefined {
  if (!xml) return undefined;
  try {
    return elementsOf(parseXml(`<metadata>${xml}</metadata>`, { file: 'metadata' }).root)[0];
  } catch {
    return undefined;
  }
}
