import { parseXml } from '../../xml/parse-xml.js';
import type { XmlNode } from '../../xml/tree/tree.js';
import { RAW_END, RAW_START, REDIRECT_MARK } from '../dialects/signals.js';

const MARKS = `<\\?(?:${RAW_START}|${RAW_END}|${REDIRECT_MARK})[^>]*>`;
const ANY_MARK = new RegExp(MARKS);
const MORE_THAN_BLANK = new RegExp(`${MARKS}|&#(?:x0*D|13);|[ \\t\\r\\n]+|([^])`, 'gi');

/** Parses what the engine wrote as plain XML, which may have text or many elements at the top. */
export function parseResult(xml: string): XmlNode[] {
  return parseXml(`<result>${xml}</result>`, { file: 'a result' }).root.children;
}

export function hasMarks(xml: string): boolean {
  return ANY_MARK.test(xml);
}

export function isBlank(content: string | XmlNode[]): boolean {
  if (typeof content !== 'string') return content.length === 0;
  for (const match of content.matchAll(MORE_THAN_BLANK)) {
    if (match[1]) return false;
  }
  return true;
}
