import { attributeOf, type XmlElement } from '../../xml/tree/tree.js';

/** What a drop that no master need list says of the larger work that it belongs to. */
export interface PieceFacts {
  /** The work's title. Pieces in sibling folders that name one work are one book. */
  work?: string;
  /** It may only be the start of the piece's own title. */
  guessed?: true;
  /** By which other pieces may refer to it, besides its file name. */
  ids?: string[];
  /** References to its neighbours in reading order, as they were written. */
  prev?: string;
  next?: string;
  matter?: 'front' | 'back';
  /** Of a whole book, for its place in a collection. A chapter's is that of its entry. */
  sort?: string;
  byTitle?: true;
}

/** Reads a `cw:piece`. */
export function readPiece(element: XmlElement): PieceFacts {
  const value = (name: string): string | undefined => attributeOf(element, name)?.trim().normalize('NFC') || undefined;
  const matter = value('matter');
  return {
    work: value('work'),
    guessed: value('guessed') === 'true' || undefined,
    ids: value('ids')?.split(/\s+/),
    prev: value('prev'),
    next: value('next'),
    matter: matter === 'front' || matter === 'back' ? matter : undefined,
    sort: value('sort'),
    byTitle: value('by-title') === 'true' || undefined,
  };
}
