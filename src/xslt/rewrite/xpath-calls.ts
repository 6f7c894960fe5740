export interface Rewriter {
  /**
   * Gives the text that replaces a call, or undefined to keep it. The arguments are already rewritten. After an
   * arrow they lack the first.
   */
  call(name: string, args: string[], afterArrow: boolean): string | undefined;
  /** Gives the text of an expression with no comma, from its tokens. A bracketed group is one token. */
  join(tokens: string[]): string;
}

const UNCHANGED: Rewriter = { call: () => undefined, join: (tokens) => tokens.join('') };

const NAME = String.raw`[\p{L}_][\p{L}\p{N}\p{M}_.\-·]*`;
const TOKEN = new RegExp(
  String.raw`"[^"]*"|'[^']*'|\(:|[!<>:]=|<<|>>|=>|::|\|\||(?<call>(?<sigil>[$@?]\s*)?(?<name>(?:Q\{[^{}]*\}|${NAME}:)?${NAME})(?<open>\s*\((?!:))?)|[^]`,
  'uy',
);
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** Rewrites an XPath expression or a pattern. One that is malformed is left to the compiler. */
export function rewriteXPath(expression: string, rewrite: Rewriter): string {
  if (!/[(=<>#]/.test(expression)) return expression;
  const scanned = scan(expression, 0, undefined, rewrite);
  return scanned?.parts.join(',') ?? expression;
}

/** Rewrites each expression between braces in an attribute or text value template. */
export function rewriteTemplate(template: string, rewrite: (expression: string) => string): string {
  let result = '';
  let from = 0;
  for (let open = template.indexOf('{'); open >= 0; open = template.indexOf('{', from)) {
    result += template.slice(from, open + 1);
    if (template[open + 1] === '{') {
      result += '{';
      from = open + 2;
      continue;
    }
    const scanned = scan(template, open + 1, '}', UNCHANGED);
    if (!scanned) return template;
    result += `${rewrite(scanned.parts.join(','))}}`;
    from = scanned.end;
  }
  return result + template.slice(from);
}

/** Each bracketed group is one token. */
export function tokensOf(expression: string): string[] {
  const parts = scan(expression, 0, undefined, UNCHANGED)?.tokens;
  return parts?.flatMap((tokens, index) => (index > 0 ? [',', ...tokens] : tokens)) ?? [expression];
}

export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The value of an expression that is one string literal. */
export function literalOf(expression: string | undefined): string | undefined {
  const match = /^\s*(?:'([^']*)'|"([^"]*)")\s*$/.exec(expression ?? '');
  return match?.[1] ?? match?.[2];
}

interface Scanned {
  parts: string[];
  tokens: string[][];
  end: number;
}

/** Reads up to `closer`, or to the end, and gives the parts between its own commas. */
function scan(text: string, start: number, closer: string | undefined, rewrite: Rewriter): Scanned | undefined {
  const parts: string[][] = [[]];
  const finish = (end: number): Scanned => ({ parts: parts.map(rewrite.join), tokens: parts, end });
  for (let at = start; at < text.length; ) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text) as RegExpExecArray;
    const { sigil, name, open } = match.groups ?? {};
    let token = match[0];
    at += token.length;
    const nested = open ? ')' : CLOSERS[token];
    if (token === closer) return finish(at);
    if (token === ',') {
      parts.push([]);
      continue;
    }
    if (token === '(:') {
      at = endOfComment(text, at);
      if (at < 0) return undefined;
      token = ' ';
    } else if (nested) {
      const inner = scan(text, at, nested, rewrite);
      if (!inner) return undefined;
      at = inner.end;
      const inside = inner.parts.join(',');
      const args = inside.trim() === '' ? [] : inner.parts;
      const afterArrow = parts.at(-1)?.findLast((each) => each.trim() !== '') === '=>';
      const replacement = name && !sigil ? rewrite.call(name, args, afterArrow) : undefined;
      token = replacement ?? token + inside + nested;
    }
    parts.at(-1)?.push(token);
  }
  return closer ? undefined : finish(text.length);
}

function endOfComment(text: string, start: number): number {
  let depth = 1;
  for (const match of text.slice(start).matchAll(/\(:|:\)/g)) {
    depth += match[0] === '(:' ? 1 : -1;
    if (depth === 0) return start + match.index + 2;
  }
  return -1;
}
