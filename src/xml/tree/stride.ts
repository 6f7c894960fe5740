// saxes reads a character at a time. What is plainly well-formed can be taken in one stride, at a third of the cost.

/** A parser that says how far it may go from an offset in text. It is given its input in one piece. */
interface Strider {
  strideFrom(offset: number): number;
}

/** What saxes keeps private of its reading of text. Its version is pinned for this. */
interface TextReader extends Strider {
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

/** The end of the text at an offset that stands for itself. */
export function endOfPlainText(text: string, offset: number): number {
  return endOf(TEXT, text, offset);
}

/** The same, through simple references and childless elements: for content that is checked and not kept. */
export function endOfPlainContent(text: string, offset: number): number {
  return endOf(CONTENT, text, offset);
}

/** Makes a class of parsers stride. Their `line` and `column` are then wrong. */
export function takeStrides(parser: { prototype: Strider }): void {
  const prototype = parser.prototype as TextReader;
  const { handleTextInRoot } = prototype;
  prototype.handleTextInRoot = function () {
    const end = this.strideFrom(this.i);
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
