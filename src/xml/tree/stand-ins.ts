// What a stylesheet only copies need not be nodes, which cost far more than their text does. An instruction that gives
// its place in the text stands in for it.
import { randomUUID } from 'node:crypto';
import type { XmlDocument, XmlInstruction, XmlNode } from './tree.js';

/** No document can know it, and so none can forge one. */
const TARGET = `cw-${randomUUID()}`;
const STAND_IN = new RegExp(`<\\?${TARGET} (\\d+) (\\d+)\\?>`, 'g');

export function standInFor(start: number, end: number): XmlInstruction {
  return { type: 'instruction', target: TARGET, value: `${start} ${end}`, start, end };
}

export function isStandIn(node: XmlNode | undefined): node is XmlInstruction {
  return node?.type === 'instruction' && node.target === TARGET;
}

/** A result in UTF-8, with the document's own text in place of the stand-ins. */
export function replaceStandIns({ text }: XmlDocument, result: Uint8Array): Uint8Array {
  const bytes = Buffer.from(result.buffer, result.byteOffset, result.length);
  if (!bytes.includes(TARGET)) return result;
  return Buffer.from(bytes.toString().replace(STAND_IN, (_, start, end) => text.slice(Number(start), Number(end))));
}
