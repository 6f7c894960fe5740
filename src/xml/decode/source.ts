import type { Place } from '../../base/problem.js';

/** Text of which each offset can be traced to a place in a file. */
export interface Traceable {
  readonly text: string;
  placeAt(offset: number): Place;
}

/** One file's text. */
export class Source implements Traceable {
  readonly file: string;
  readonly text: string;
  private landmarks: { lineStarts: number[]; astralEnds: number[] } | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  placeAt(offset: number): Required<Place> {
    this.landmarks ??= {
      lineStarts: endsOf(/\r\n?|\n/g, this.text),
      astralEnds: endsOf(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g, this.text),
    };
    const { lineStarts, astralEnds } = this.landmarks;
    const index = lastAtOrBefore(lineStarts, offset);
    const lineStart = lineStarts[index] ?? 0;
    // A column counts characters, of which some take two units of a string.
    const astral = lastAtOrBefore(astralEnds, offset) - lastAtOrBefore(astralEnds, lineStart);
    return { file: this.file, line: index + 1, column: offset - lineStart - astral + 1 };
  }
}

/** Text put together from pieces of others. Joining is lazy in V8, so a length is known before it is paid for. */
export class Splice implements Traceable {
  text = '';
  private readonly starts: number[] = [];
  private readonly origins: { from: Traceable; offset: number; copied: boolean }[] = [];

  copy(from: Traceable, start = 0, end = from.text.length): this {
    const text = end - start === from.text.length ? from.text : from.text.slice(start, end);
    return this.add(text, from, start, true);
  }

  /** Adds new text, all of which is traced to one offset of `from`. */
  insert(text: string, from: Traceable, offset: number): this {
    return this.add(text, from, offset, false);
  }

  placeAt(offset: number): Place {
    const index = lastAtOrBefore(this.starts, offset);
    const origin = this.origins[index];
    if (!origin) throw new RangeError('Cannot trace an offset in a splice of nothing');
    return origin.from.placeAt(origin.offset + (origin.copied ? offset - (this.starts[index] ?? 0) : 0));
  }

  private add(text: string, from: Traceable, offset: number, copied: boolean): this {
    if (text === '' && this.origins.length > 0) return this;
    this.starts.push(this.text.length);
    this.origins.push({ from, offset, copied });
    this.text += text;
    return this;
  }
}

export function replaceRange(from: Traceable, start: number, end: number, text: string): Traceable {
  return new Splice().copy(from, 0, start).insert(text, from, start).copy(from, end);
}

/** 0, and then the offset past each match. */
function endsOf(pattern: RegExp, text: string): number[] {
  const ends = [0];
  while (pattern.test(text)) ends.push(pattern.lastIndex);
  return ends;
}

function lastAtOrBefore(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((sorted[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
