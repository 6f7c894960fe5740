import { decodeHTML } from 'entities';
import { decodeLoosely } from '../../xml/decode/decode.js';
import { FORBIDDEN_CHARACTER } from '../../xml/scan.js';

const UNSHOWN = /<!--[\s\S]*?(?:-->|$)|<(script|style)\b[\s\S]*?(?:<\/\1>|$)/gi;
const PARAGRAPH_END = /<\/(?:p|para|div|li|tr|title|h[1-6])>|<br\b[^<>]*>|\n\s*\n/i;
const FORBIDDEN = new RegExp(FORBIDDEN_CHARACTER, 'gu');

/** The paragraphs of a document that cannot be had as a tree, such as one that was published as HTML or as text. */
export function bareText(bytes: Uint8Array): string[] {
  const text = decodeLoosely(bytes);
  if (text.includes('\0')) return [];
  return text
    .replace(UNSHOWN, '')
    .split(PARAGRAPH_END)
    .map((piece) =>
      decodeHTML(piece.replace(/<[^<>]*>/g, ''))
        .replace(FORBIDDEN, ' ')
        .trim(),
    )
    .filter(Boolean);
}
