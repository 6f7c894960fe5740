import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { type Place, ProblemError } from '../problem.js';

/** The names and indexes that lead to a value. */
export type Steps = (string | number)[];

export interface ParsedJson {
  value: unknown;
  /** Where a member's name or a list's item begins. For one that is missing, where its parent does. */
  placeOf(steps: Steps): Place;
  /** The members that a later one of the same name replaces. */
  replaced: { name: string | undefined; place: Place }[];
}

const FAULTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'names and text go in straight double quotes',
  InvalidNumberFormat: 'this is not a number',
  UnexpectedEndOfNumber: 'this is not a number',
  PropertyNameExpected: 'a name in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more after its end',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'the closing quote is missing',
  InvalidUnicode: '\\u needs four hexadecimal digits; write a backslash as \\\\, or use / in a path',
  InvalidEscapeCharacter: 'write a backslash as \\\\, or use / in a path',
  InvalidCharacter: 'this text holds a tab or another control character',
};

/** Reads strict JSON in UTF-8 or UTF-16, and keeps the place of each value. */
export function parseJson(bytes: Buffer, file: string): ParsedJson {
  const text = decode(bytes);
  const placeAt = (offset: number): Place => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
  };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { disallowComments: true });
  if (errors[0] || !root) {
    const { offset, cause } = errors[0] ? explainFault(errors[0], text) : { offset: 0, cause: 'it is empty' };
    throw new ProblemError('bad-json', `cannot read it as JSON: ${cause}`, placeAt(offset));
  }
  return {
    value: getNodeValue(root),
    placeOf: (steps) => placeAt(offsetOf(root, steps)),
    replaced: replacedMembers(root).map((member) => ({ name: nameOf(member), place: placeAt(member.offset) })),
  };
}

/** JSON begins with an ASCII character, so a zero byte tells UTF-16 that has no byte order mark. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return new TextDecoder(first === 0xff || second === 0 ? 'utf-16le' : 'utf-8').decode(bytes);
}

function explainFault({ error, offset }: ParseError, text: string): { offset: number; cause: string } {
  const before = text.slice(0, offset).trimEnd();
  if (before.endsWith(',') && /[}\]]/.test(text.charAt(offset))) {
    return { offset: before.length - 1, cause: 'nothing follows this comma; remove it' };
  }
  return { offset, cause: FAULTS[printParseErrorCode(error)] ?? 'this is not expected here' };
}

function offsetOf(root: Node, steps: Steps): number {
  let [node, offset] = [root, root.offset];
  for (const step of steps) {
    const child = node.children?.findLast((one, index) => (node.type === 'array' ? index : nameOf(one)) === step);
    if (!child) break;
    offset = child.offset;
    node = child.type === 'property' ? (child.children?.[1] ?? child) : child;
  }
  return offset;
}

function replacedMembers({ type, children = [] }: Node): Node[] {
  const last = new Map(children.map((child) => [nameOf(child), child]));
  const replaced = type === 'object' ? children.filter((child) => last.get(nameOf(child)) !== child) : [];
  return [...replaced, ...children.flatMap(replacedMembers)];
}

function nameOf(member: Node): string | undefined {
  return member.children?.[0]?.value;
}
