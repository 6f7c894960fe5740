import { LITERAL, markupAt, matchAt, NAME, SPACE, skipSpace } from '../scan.js';

export interface Doctype {
  start: number;
  /** Just past the name and the identifiers. */
  headEnd: number;
  end: number;
  publicId: string | undefined;
  systemId: string | undefined;
  /** What is between the brackets. */
  subset: { start: number; end: number } | undefined;
}

interface Prolog {
  doctype: Doctype | undefined;
  /** At the root element, or else at whatever is in its way. */
  end: number;
}

export const PUBLIC_ID = `"[-\\w \\r\\n'()+,./:=?;!*#@$%]*"|'[-\\w \\r\\n()+,./:=?;!*#@$%]*'`;
/** Captures the public and the system identifier, with their quotes. */
export const EXTERNAL_ID = `(?:SYSTEM|PUBLIC${SPACE}+(${PUBLIC_ID}))${SPACE}+(${LITERAL})`;
const DOCTYPE_HEAD = new RegExp(`<!DOCTYPE${SPACE}+${NAME}(?:${SPACE}+${EXTERNAL_ID})?`, 'y');
const SUBSET_LANDMARK = /["'\]]|<!--|<\?|<!\[/g;

export function scanProlog(text: string): Prolog {
  const start = skipMisc(text, 0);
  const doctype = doctypeAt(text, start);
  return { doctype, end: doctype ? skipMisc(text, doctype.end) : start };
}

/** Past white space, comments and instructions. */
export function skipMisc(text: string, from: number): number {
  let at = skipSpace(text, from);
  while (text.startsWith('<?', at) || text.startsWith('<!--', at)) {
    const markup = markupAt(text, at);
    if (!markup) break;
    at = skipSpace(text, markup.end);
  }
  return at;
}

function doctypeAt(text: string, start: number): Doctype | undefined {
  const head = matchAt(DOCTYPE_HEAD, text, start);
  if (!head) return undefined;
  const headEnd = start + head[0].length;
  let at = skipSpace(text, headEnd);
  let subset: Doctype['subset'];
  if (text[at] === '[') {
    const end = findSubsetEnd(text, at + 1);
    if (end === undefined) return undefined;
    subset = { start: at + 1, end };
    at = skipSpace(text, end + 1);
  }
  if (text[at] !== '>') return undefined;
  return { start, headEnd, end: at + 1, publicId: head[1]?.slice(1, -1), systemId: head[2]?.slice(1, -1), subset };
}

function findSubsetEnd(text: string, from: number): number | undefined {
  let sections = 0;
  for (let at = from; ; ) {
    const landmark = matchAt(SUBSET_LANDMARK, text, at);
    if (!landmark) return undefined;
    const { 0: found, index } = landmark;
    if (found === ']') {
      if (sections === 0 || !text.startsWith(']]>', index)) return index;
      sections--;
      at = index + 3;
    } else if (found === '<![') {
      sections++;
      at = index + 3;
    } else {
      at = found.length === 1 ? text.indexOf(found, index + 1) + 1 : (markupAt(text, index)?.end ?? 0);
      if (at === 0) return undefined;
    }
  }
}
