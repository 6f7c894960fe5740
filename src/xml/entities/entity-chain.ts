import type { Place } from '../../base/problem.js';
import { cycle, tooDeep, tooLarge } from '../errors.js';
import type { XmlLimits } from '../read-options.js';

/** The general entities that are being expanded, one inside another, held to the limits. */
export class EntityChain {
  /** References met so far. An entity that is expanded once and reused counts in full each time. */
  private references = 0;
  private readonly labels: string[] = [];
  private readonly limits: XmlLimits;
  private outermost: (() => Place) | undefined;

  constructor(limits: XmlLimits) {
    this.limits = limits;
  }

  /** Expands an entity, and gives the references that this took for `count`. */
  enter<T>(label: string, place: () => Place, expand: () => T): { value: T; references: number } {
    if (this.labels.length === 0) this.outermost = place;
    if (this.labels.includes(label)) throw cycle([...this.labels, label], this.blame(place));
    if (this.labels.length >= this.limits.depth) throw tooDeep('entities', this.limits.depth, this.blame(place));
    const before = this.references;
    this.labels.push(label);
    const value = expand();
    this.labels.pop();
    const references = this.references - before + 1;
    this.references = before;
    return { value, references };
  }

  /** A reference counts as one byte, so that entities which expand to nothing cannot multiply without end either. */
  count(references: number, place: () => Place): void {
    this.references += references;
    this.checkSize(this.references, place);
  }

  checkSize(size: number, place: () => Place): void {
    if (size > this.limits.bytes) throw tooLarge('entities expand past', this.limits.bytes, this.blame(place));
  }

  /** An expansion bomb is reported at the reference in the document, not deep in its declarations. */
  blame(place: () => Place): Place {
    return (this.labels.length > 0 && this.outermost ? this.outermost : place)();
  }
}
