import { CATCHWORD_NS } from '../../base/names.js';
import type { ReadResult } from '../../xml/read-options.js';
import { attributeOf, elementsOf, type XmlDocument, type XmlElement } from '../../xml/tree/tree.js';
import { detach } from '../../xml/tree/write.js';

interface Splice {
  start: number;
  end: number;
  text: string;
  /** Where the splice opens a self-closed element: its end tag, which follows the last addition. */
  endTag?: string;
}

/** The drop in UTF-8, with the additions that a `cw:copy` asks for, and otherwise as it came. */
export function applyCopy(copy: XmlDocument, drop: ReadResult): Uint8Array {
  const splices = elementsOf(copy.root)
    .filter(({ local, uri }) => local === 'append' && uri === CATCHWORD_NS)
    .flatMap((append) => splicesFor(append, copy, drop))
    .sort((a, b) => a.start - b.start);
  let text = '';
  let from = 0;
  for (const [index, splice] of splices.entries()) {
    const isFirst = splices[index - 1]?.start !== splice.start;
    const isLast = splices[index + 1]?.start !== splice.start;
    text += drop.text.slice(from, splice.start);
    text += splice.endTag ? `${isFirst ? '>' : ''}${splice.text}${isLast ? splice.endTag : ''}` : splice.text;
    from = Math.max(from, splice.end);
  }
  return from === 0 ? bytesOf(drop) : Buffer.concat([Buffer.from(text), bytesOf(drop, from)]);
}

/** The drop's text from an offset on, in UTF-8. Where that is what the file holds, nothing is encoded. */
export function bytesOf({ text, utf8 }: ReadResult, from = 0): Uint8Array {
  return utf8?.subarray(Buffer.byteLength(text.slice(0, from))) ?? Buffer.from(text.slice(from));
}

function splicesFor(append: XmlElement, copy: XmlDocument, drop: XmlDocument): Splice[] {
  const additions = elementsOf(append);
  const text = additions.map((element) => detach(copy, element, [copy.root, append])).join('');
  const name = attributeOf(append, 'to');
  const target = name === undefined ? drop.root : elementsOf(drop.root).find(({ local }) => local === name);
  if (!target) return [insert(drop.root, drop.root.contentStart, `<${name}>${text}</${name}>`)];
  const replaced =
    attributeOf(append, 'replace') === 'true'
      ? elementsOf(target).filter((old) => additions.some(({ local, uri }) => old.local === local && old.uri === uri))
      : [];
  return [...replaced.map(({ start, end }) => ({ start, end, text: '' })), insert(target, target.contentEnd, text)];
}

function insert(parent: XmlElement, at: number, text: string): Splice {
  const selfClosed = parent.contentStart === parent.end;
  if (!selfClosed) return { start: at, end: at, text };
  return { start: parent.end - '/>'.length, end: parent.end, text, endTag: `</${parent.name}>` };
}
