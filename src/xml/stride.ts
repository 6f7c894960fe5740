import type { SaxesParser } from 'saxes';

/** What saxes keeps private of its reading of text. Its version is pinned for this. */
interface TextReader {
  chunk: string;
  i: number;
  text: string;
  textHandler: unknown;
  handleTextInRoot(this: TextReader): void;
}

/** Characters that a parser need not look at: no markup, no start of `]]>`, no CR, none that XML forbids. */
const ORDINARY = /[\t\n -%'-;=-\\^-\uD7FF]*/y;

/**
 * Has a parser take ordinary text in one stride and not a character at a time, which more than halves its time on
 * prose. Its `line` and `column` are then wrong, and it must be given its input in one piece.
 */
export function strideOverText(parser: Pick<typeof SaxesParser, 'prototype'>): void {
  const prototype = parser.prototype as unknown as TextReader;
  const { handleTextInRoot } = prototype;
  prototype.handleTextInRoot = function () {
    ORDINARY.lastIndex = this.i;
    ORDINARY.test(this.chunk);
    if (this.textHandler) this.text += this.chunk.slice(this.i, ORDINARY.lastIndex);
    this.i = ORDINARY.lastIndex;
    handleTextInRoot.call(this);
  };
}
