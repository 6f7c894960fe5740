import { type Place, ProblemError } from '../base/problem.js';
import type { Traceable } from './decode/source.js';
import { bareAmpersand, endsEarly, notWellFormed, unclosed, unknownEntity, where, wrongEndTag } from './errors.js';
import { markupAt, matchAt, NAME, skipSpace } from './scan.js';

export interface Failure {
  /** In the parser's words. */
  reason: string;
  source: Traceable;
  /** Of the last character read. */
  offset: number;
  /** The end of the last markup that was whole. */
  markupEnd: number;
  /** Where the innermost open element starts. */
  openStart: number | undefined;
  /** Whether the whole text was read. */
  ended: boolean;
}

const BARE_AMPERSAND = new RegExp(`<[!?]|&(?!(?:${NAME}|#[0-9]+|#x[0-9a-fA-F]+)(?:;|$)|#?x?$)`, 'g');

const EXPLANATIONS: [reason: RegExp, message: string][] = [
  [/^duplicate attribute: (.*)\.$/, 'the attribute $1 is given twice; remove one'],
  [/^documents may contain only one root.*/, 'a second root element starts here; wrap them in one, or split the file'],
  [/^disallowed character in tag name$/, 'a "<" is not followed by a name; write &lt; for the sign itself'],
  [/^unquoted attribute value.*/, 'an attribute value has no quotes; put it in quotes'],
  [/^attribute without value.*/, 'an attribute has no value; write it as name="value"'],
  [/^malformed comment.*/, 'a comment holds "--"; put a space between the hyphens'],
  [/^the string "]]>".*/, 'text holds "]]>"; write ]]&gt;'],
  [/^(.*?)\.?$/s, 'the XML is not well-formed: $1; correct it and save the file again'],
];

/** Turns the parser's terse reason into a message with a cause and a fix, at the place where the error begins. */
export function explainFailure(failure: Failure): ProblemError {
  const { reason, source, offset, markupEnd, ended } = failure;
  const { text } = source;
  // The parser takes all up to the next ";" for a name, so it fails far from a stray "&".
  const stray = matchAt(BARE_AMPERSAND, text, markupEnd);
  if (stray?.[0] === '&' && stray.index < offset) return bareAmpersand(source.placeAt(stray.index));
  if (ended) return explainEnd(failure);
  if (reason.startsWith('text data outside')) {
    const message = 'there is text outside the root element; remove it, or check that the file is XML';
    return notWellFormed(message, source.placeAt(skipSpace(text, markupEnd)));
  }
  if (/^(unexpected close|unmatched closing) tag/.test(reason)) return explainEndTag(failure);
  if (reason === 'disallowed character.') return explainCharacter(text, offset, source.placeAt(offset));
  if (reason === 'undefined entity.' || reason === 'malformed character entity.' || reason.includes('entity name')) {
    const start = text.lastIndexOf('&', offset);
    const name = text.slice(start + 1, offset);
    if (!name.startsWith('#')) return unknownEntity(name, source.placeAt(start));
    return notWellFormed(`&${name}; is a character that XML does not allow; remove it`, source.placeAt(start));
  }
  const [pattern, message] = EXPLANATIONS.find(([each]) => each.test(reason)) as [RegExp, string];
  // These are found at the end of a tag, and are about all of it.
  const start = /^(duplicate|documents)/.test(reason) ? text.indexOf('<', markupEnd) : offset;
  return notWellFormed(reason.replace(pattern, message), source.placeAt(start));
}

function explainEnd({ source, offset, markupEnd, openStart }: Failure): ProblemError {
  const { text } = source;
  const place = source.placeAt(offset);
  if (skipSpace(text, 0) === text.length) {
    return new ProblemError('empty-file', 'the file is empty; it may be half-written, so save or copy it again', place);
  }
  const last = text.indexOf('<', markupEnd);
  if (last >= 0) return endsEarly(`inside the markup that starts ${where(source.placeAt(last), place)}`, place);
  if (openStart === undefined) return endsEarly('before any root element', place);
  return unclosed(elementAt(source, openStart), place);
}

function explainEndTag({ source, markupEnd, openStart }: Failure): ProblemError {
  const { name, place } = elementAt(source, source.text.indexOf('<', markupEnd));
  return wrongEndTag(name, openStart === undefined ? undefined : elementAt(source, openStart), place);
}

function elementAt(source: Traceable, start: number): { name: string; place: Place } {
  return { name: markupAt(source.text, start)?.name ?? '', place: source.placeAt(start) };
}

export function explainCharacter(text: string, offset: number, place: Place): ProblemError {
  if (text[offset] === '<') {
    return notWellFormed('an attribute value holds "<"; close its quotes, or write &lt;', place);
  }
  const code = text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, '0');
  return notWellFormed(`the character U+${code} is not allowed in XML; remove it`, place);
}
