import { nameOf, parentPath } from '../../base/names.js';
import { startTag } from '../../xml/tree/write.js';
import { titleXml } from '../write-entry.js';
import { type BookMetadata, LANGUAGE, plainText } from './book-metadata.js';
import { type ManualEdits, TOC } from './manual-edits.js';

/** A parent document is `opening`, its entries' lines, `closing` and `end`. */
export interface ParentText {
  opening: string;
  /** Up to the root's end tag, before which an assembled book puts its chapters. */
  closing: string;
  end: string;
}

const LEAD = '\n  ';

const UNEDITED: ManualEdits = {
  before: '<?xml version="1.0" encoding="UTF-8"?>\n',
  root: 'document',
  attributes: [],
  items: [{ key: TOC, lead: LEAD, xml: '' }],
  after: '\n</document>\n',
  edits: {},
};

/** The text of a `source.xml` around its entries. Manual edits and their layout stay; `metadata` fills in the rest. */
export function composeParent(metadata: BookMetadata, manualEdits: ManualEdits = UNEDITED): ParentText {
  const unplaced = new Map(Object.entries(metadata).filter(([key]) => !Object.hasOwn(manualEdits.edits, key)));
  const take = (key: string, onDisk: string): string | undefined => {
    const generated = unplaced.get(key);
    unplaced.delete(key);
    return Object.hasOwn(manualEdits.edits, key) ? onDisk : generated;
  };
  const attributes = manualEdits.attributes.flatMap(([name, onDisk]): [string, string][] => {
    const value = take(`@${name}`, onDisk);
    return value === undefined ? [] : [[name, value]];
  });
  const items = manualEdits.items.map(({ key, lead, xml }) => {
    const text = key === TOC ? '' : take(key, xml);
    return text === undefined ? lead.trimEnd() : lead + text;
  });
  const toc = manualEdits.items.findIndex(({ key }) => key === TOC);
  let added = '';
  for (const [key, value] of unplaced) {
    if (key.startsWith('@')) attributes.push([key.slice(1), value]);
    else added += LEAD + value;
  }
  const endTag = manualEdits.after.lastIndexOf(`</${manualEdits.root}>`);
  return {
    opening: `${manualEdits.before}${startTag(manualEdits.root, attributes)}${items.slice(0, toc).join('')}${added}${items[toc]}<toc>\n`,
    closing: `  </toc>${items.slice(toc + 1).join('')}${manualEdits.after.slice(0, endTag)}`,
    end: manualEdits.after.slice(endTag),
  };
}

/** Adds the two things that every parent has to the metadata from the drops: its URI, and a default title. */
export function completeMetadata(book: string, chosen: BookMetadata): BookMetadata {
  const metadata = { '@uri': '', title: titleXml(nameOf(book)), ...chosen };
  return { ...metadata, '@uri': `/${parentPath(book)}` };
}

/** The title and language that a book is served under. */
export function describeBook(metadata: BookMetadata, manualEdits?: ManualEdits): { title: string; language?: string } {
  const edits = manualEdits?.edits ?? {};
  return {
    title: (Object.hasOwn(edits, 'title') && manualEdits?.title) || plainText(metadata.title ?? ''),
    language: (edits[LANGUAGE] ?? metadata[LANGUAGE]) || undefined,
  };
}
