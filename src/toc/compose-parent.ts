import { nameOf, parentPath } from '../base/names.js';
import { startTag } from '../xml/write.js';
import { type Frame, TOC } from './frame.js';
import { type Head, LANGUAGE, plainText } from './head.js';
import { titleXml } from './write-entry.js';

/** A parent document is `opening`, its entries' lines, `closing` and `end`. */
export interface ParentText {
  opening: string;
  /** Up to the root's end tag, before which an assembled book puts its chapters. */
  closing: string;
  end: string;
}

const LEAD = '\n  ';

const UNEDITED: Frame = {
  before: '<?xml version="1.0" encoding="UTF-8"?>\n',
  root: 'document',
  attributes: [],
  items: [{ key: TOC, lead: LEAD, xml: '' }],
  after: '\n</document>\n',
  edits: {},
};

/** Lays a book's head into a person's frame, around whatever they decided. */
export function composeParent(head: Head, frame: Frame = UNEDITED): ParentText {
  const unplaced = new Map(Object.entries(head).filter(([key]) => !Object.hasOwn(frame.edits, key)));
  const take = (key: string, theirs: string): string | undefined => {
    const ours = unplaced.get(key);
    unplaced.delete(key);
    return Object.hasOwn(frame.edits, key) ? theirs : ours;
  };
  const attributes = frame.attributes.flatMap(([name, theirs]): [string, string][] => {
    const value = take(`@${name}`, theirs);
    return value === undefined ? [] : [[name, value]];
  });
  const items = frame.items.map(({ key, lead, xml }) => {
    const text = key === TOC ? '' : take(key, xml);
    return text === undefined ? lead.trimEnd() : lead + text;
  });
  const toc = frame.items.findIndex(({ key }) => key === TOC);
  let added = '';
  for (const [key, value] of unplaced) {
    if (key.startsWith('@')) attributes.push([key.slice(1), value]);
    else added += LEAD + value;
  }
  const endTag = frame.after.lastIndexOf(`</${frame.root}>`);
  return {
    opening: `${frame.before}${startTag(frame.root, attributes)}${items.slice(0, toc).join('')}${added}${items[toc]}<toc>\n`,
    closing: `  </toc>${items.slice(toc + 1).join('')}${frame.after.slice(0, endTag)}`,
    end: frame.after.slice(endTag),
  };
}

/** Adds to what the drops say the two things that every parent has: its URI, and a title. */
export function completeHead(book: string, elected: Head): Head {
  const head = { '@uri': '', title: titleXml(nameOf(book)), ...elected };
  return { ...head, '@uri': `/${parentPath(book)}` };
}

/** The title and language that a book is served under. */
export function describeBook(head: Head, frame?: Frame): { title: string; language?: string } {
  const edits = frame?.edits ?? {};
  return {
    title: (Object.hasOwn(edits, 'title') && frame?.title) || plainText(head.title ?? ''),
    language: (edits[LANGUAGE] ?? head[LANGUAGE]) || undefined,
  };
}
