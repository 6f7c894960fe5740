import type { Place } from '../base/problem.js';
import { tooLarge, tooOften } from './errors.js';
import type { XmlLimits } from './read-options.js';

/** Empty includes add no text, so the size limit alone would let them multiply for ever. */
const MAX_REPEATS = 50_000;
/** Four bytes of markup take hundreds in a tree, so a tiny file within the size limit could still use up the memory. */
const MAX_COPIED_ELEMENTS = 500_000;

/** The work that one read may do beyond going through each of its files once. */
export class Budget {
  private readonly limits: XmlLimits;
  private repeats = 0;
  private copiedElements = 0;
  private size = 0;

  constructor(limits: XmlLimits) {
    this.limits = limits;
  }

  /** For a file that is included or listed once more. */
  repeat(place: () => Place): void {
    if (++this.repeats > MAX_REPEATS) throw tooOften(`files are included again over ${MAX_REPEATS} times`, place());
  }

  /** For elements that an entity or an include puts in once more. */
  copyElements(count: number, place: () => Place): void {
    this.copiedElements += count;
    if (this.copiedElements <= MAX_COPIED_ELEMENTS) return;
    throw tooOften(`entities and includes copy over ${MAX_COPIED_ELEMENTS} elements`, place());
  }

  /** For text that is read again, or that the entities of an included file add to it. */
  addText(size: number, place: () => Place): void {
    this.size += size;
    if (this.size > this.limits.bytes) throw tooLarge('includes expand past', this.limits.bytes, place());
  }
}
