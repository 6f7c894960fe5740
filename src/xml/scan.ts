import { prefixOf } from './tree/namespaces.js';

// Lexical helpers for text that the parser cannot take yet. Nothing here checks well-formedness.

const NAME_START =
  ':A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uDB7F\\uDC00-\\uDFFF\\uF900-\\uFDCF\\uFDF0-\\uFFFD';

/** Patterns, as source text, for XML's productions of these names. */
export const NAME = `[${NAME_START}][\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F\\u2040]*`;
export const SPACE = '[ \\t\\n\\r]';
export const LITERAL = `(?:"[^"]*"|'[^']*')`;

/** Captures what is between "&" and ";". */
export const REFERENCE = `&(${NAME}|#[0-9]+|#x[0-9a-fA-F]+);`;
export const FORBIDDEN_CHARACTER = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const ESCAPED = new RegExp(`${REFERENCE}|\\r\\n?|[\\t\\n]`, 'g');
const TAG_NAME = new RegExp(NAME, 'y');
const ATTRIBUTE = new RegExp(`${SPACE}+(${NAME})${SPACE}*=${SPACE}*("[^"<]*"|'[^'<]*')`, 'y');
const TAG_END = new RegExp(`${SPACE}*/?>`, 'y');
const OPAQUE = [
  ['<!--', '-->', 'comment'],
  ['<![CDATA[', ']]>', 'cdata'],
  ['<?', '?>', 'instruction'],
] as const;

interface RawAttribute {
  name: string;
  /** As written, between the quotes. */
  value: string;
  valueStart: number;
}

export interface MarkupToken {
  kind: 'start' | 'empty' | 'end' | 'comment' | 'cdata' | 'instruction';
  /** A tag's name. */
  name: string;
  attributes: RawAttribute[];
  start: number;
  end: number;
}

/** The markup that begins with the `<` at `start`; undefined where it is broken or cut short. */
export function markupAt(text: string, start: number): MarkupToken | undefined {
  const second = text[start + 1];
  if (second === '!' || second === '?') return opaqueAt(text, start);
  const nameStart = start + (second === '/' ? 2 : 1);
  const name = matchAt(TAG_NAME, text, nameStart)?.[0];
  if (name === undefined) return undefined;

  const attributes: RawAttribute[] = [];
  let at = nameStart + name.length;
  while (text[at] !== '>') {
    const [whole, attribute = '', literal = ''] = matchAt(ATTRIBUTE, text, at) ?? [];
    if (whole === undefined) break;
    at += whole.length;
    attributes.push({ name: attribute, value: literal.slice(1, -1), valueStart: at - literal.length + 1 });
  }
  const close = text[at] === '>' ? '>' : matchAt(TAG_END, text, at)?.[0];
  if (close === undefined) return undefined;
  const kind = second === '/' ? 'end' : close.endsWith('/>') ? 'empty' : 'start';
  return { kind, name, attributes, start, end: at + close.length };
}

/** All markup from an offset on, up to the first that is broken. */
export function* markupFrom(text: string, from: number): Generator<MarkupToken> {
  for (let at = text.indexOf('<', from); at >= 0; ) {
    const markup = markupAt(text, at);
    if (!markup) return;
    yield markup;
    at = text.indexOf('<', markup.end);
  }
}

/** The prefixes that a piece of XML uses and leaves to its ancestors to declare; '' for the default namespace. */
export function undeclaredPrefixes(text: string): Set<string> {
  const undeclared = new Set<string>();
  const scopes: ReadonlySet<string>[] = [];
  for (const { kind, name, attributes } of markupFrom(text, 0)) {
    if (kind === 'end') scopes.pop();
    if (kind !== 'start' && kind !== 'empty') continue;
    const names = attributes.map((attribute) => attribute.name);
    const own = names.filter((each) => /^xmlns(:|$)/.test(each)).map((each) => each.slice('xmlns:'.length));
    const outer = scopes.at(-1);
    const declared = outer && own.length === 0 ? outer : new Set([...(outer ?? []), ...own]);
    for (const prefix of [prefixOf(name), ...names.map(prefixOf).filter(Boolean)]) {
      if (!declared.has(prefix)) undeclared.add(prefix);
    }
    if (kind === 'start') scopes.push(declared);
  }
  return undeclared;
}

/** Whether a reference needs no DTD. */
export function staysAsWritten(name: string): boolean {
  return name.startsWith('#') || PREDEFINED.has(name);
}

/** For `#233` or `#xE9`; undefined where XML does not allow the character. */
export function characterOf(name: string): string | undefined {
  const code = Number(name.replace('#', '0'));
  const character = code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  return character === undefined || FORBIDDEN_CHARACTER.test(character) ? undefined : character;
}

/** The value that a parser would report. References that need a DTD are left. */
export function unescapeAttribute(written: string): string {
  return written.replace(ESCAPED, (whole: string, name: string | undefined) =>
    name === undefined ? ' ' : ((name.startsWith('#') ? characterOf(name) : PREDEFINED.get(name)) ?? whole),
  );
}

/** Runs a sticky or global pattern from an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function startsName(text: string, at: number): boolean {
  TAG_NAME.lastIndex = at;
  return TAG_NAME.test(text);
}

export function skipSpace(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ' || text[at] === '\n' || text[at] === '\t' || text[at] === '\r') at++;
  return at;
}

function opaqueAt(text: string, start: number): MarkupToken | undefined {
  for (const [opener, closer, kind] of OPAQUE) {
    if (!text.startsWith(opener, start)) continue;
    const close = text.indexOf(closer, start + opener.length);
    return close < 0 ? undefined : { kind, name: '', attributes: [], start, end: close + closer.length };
  }
  return undefined;
}
