const OPAQUE = '<!--[^]*?-->|<!\\[CDATA\\[[^]*?\\]\\]>|<\\?[^]*?\\?>';
const REST_OF_TAG = `(?=[\\s/>])(?:[^<>"']|"[^<"]*"|'[^<']*')*>`;

/** Looks ahead in a text, for a parser that must decide at a start tag whether to skip the element. */
export class AttributeFinder {
  readonly #text: string;
  readonly #attribute: RegExp;
  readonly #tags = new Map<string, RegExp>();
  /** Where the next such attribute is. */
  #next = -1;

  constructor(text: string, names: readonly string[]) {
    this.#text = text;
    this.#attribute = new RegExp(`\\s(?:${names.map(literally).join('|')})\\s*=`, 'g');
  }

  /** Whether the element at `start`, or one in it, seems to have one of the attributes. Ask in document order. */
  isIn(name: string, start: number): boolean {
    if (this.#next < start) {
      this.#attribute.lastIndex = start;
      this.#next = this.#attribute.exec(this.#text)?.index ?? Infinity;
    }
    if (this.#next === Infinity) return false;
    const tags = this.#tags.get(name) ?? new RegExp(`${OPAQUE}|<(/?)${literally(name)}${REST_OF_TAG}`, 'g');
    this.#tags.set(name, tags);
    tags.lastIndex = start;
    for (let depth = 0, tag = tags.exec(this.#text); tag && tags.lastIndex <= this.#next; tag = tags.exec(this.#text)) {
      if (tag[1] === undefined) continue;
      if (tag[1] === '/') depth--;
      else if (!tag[0].endsWith('/>')) depth++;
      if (depth === 0) return false;
    }
    return true;
  }
}

/** The only character of an XML name that is special in a pattern is the full stop. */
function literally(name: string): string {
  return name.replaceAll('.', '\\.');
}
