// saxes reads a character at a time. A regex skips plainly well-formed text at a third of the cost.

/** A parser that says how far it may skip from an offset in text. It is given its input in one piece. */
interface FastForwarding {
  fastForwardFrom(offset: number): number;
}

/** The private members with which saxes reads text. Its version is pinned because of them. */
interface TextReader extends FastForwarding {
  chunk: string;
  i: number;
  text: string;
  textHandler: unknown;
  handleTextInRoot(this: TextReader): void;
}

/** Neither markup, nor the start of `]]>`, nor CR, nor a character that XML may forbid. */
const CHARACTER = String.raw`[\t\n -%'-;=-\\^-\uD7FF]`;
const CHARACTERS = `${CHARACTER}+|&(?:amp|lt|gt|quot|apos);`;
/** One with no prefix, which neither declares a namespace nor can be an XInclude. */
const NAME = String.raw`(?!xmlns|include)[A-Za-z][\w-]*`;
const VALUE = `"[ !#-%'-;=-~]*"`;
const LEAF = String.raw`<(${NAME})(?: (${NAME})=${VALUE}(?: (?!\2=)${NAME}=${VALUE})?)?(?:/>|>${CHARACTER}*</\1>)`;

const TEXT = new RegExp(`${CHARACTER}*`, 'y');
const CONTENT = new RegExp(`(?:${CHARACTERS}|${LEAF}){0,1000}`, 'y');

/** The end of the literal text that starts at an offset. */
export function endOfPlainText(text: string, offset: number): number {
  return endOf(TEXT, text, offset);
}

/** The same, through simple references and childless elements: for content that is checked and not kept. */
export function endOfPlainContent(text: string, offset: number): number {
  return endOf(CONTENT, text, offset);
}

/** Patches a parser class to skip ahead through plain text. Its `line` and `column` are then wrong. */
export function enableFastForward(parser: { prototype: FastForwarding }): void {
  const prototype = parser.prototype as TextReader;
  const { handleTextInRoot } = prototype;
  prototype.handleTextInRoot = function () {
    const end = this.fastForwardFrom(this.i);
    if (this.textHandler) this.text += this.chunk.slice(this.i, end);
    this.i = end;
    handleTextInRoot.call(this);
  };
}

function endOf(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  pattern.test(text);
  return pattern.lastIndex;
}
