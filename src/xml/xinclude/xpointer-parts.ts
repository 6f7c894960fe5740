export interface PointerPart {
  scheme: string;
  /** With its escapes undone. */
  body: string;
}

/** Splits a pointer such as `xmlns(d=…) xpointer(/d:book)` into its parts. What follows a malformed one is left out. */
export function splitPointer(xpointer: string): PointerPart[] {
  const parts: PointerPart[] = [];
  const scheme = /\s*([^\s()]+)\(/y;
  for (let start = scheme.exec(xpointer); start; start = scheme.exec(xpointer)) {
    let body = '';
    let at = scheme.lastIndex;
    for (let depth = 1; ; at++) {
      const character = xpointer[at];
      if (character === undefined) return parts;
      if (character === '(') depth++;
      if (character === ')' && --depth === 0) break;
      body += character === '^' && /[()^]/.test(xpointer[at + 1] ?? '') ? xpointer[++at] : character;
    }
    parts.push({ scheme: start[1] as string, body: body.trim() });
    scheme.lastIndex = at + 1;
  }
  return parts;
}
