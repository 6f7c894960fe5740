import { describeProblem, type Place, type Problem, ProblemError, unlessProblem } from '../base/problem.js';
import { Budget } from './budget.js';
import { fromCataloged, isCataloged, toCataloged } from './catalogs/cataloged-path.js';
import { loadSource } from './decode/load-source.js';
import type { Source } from './decode/source.js';
import type { ExternalId } from './dtd/declarations.js';
import type { DtdHost } from './dtd/read-declarations.js';
import { unknownEntity } from './errors.js';
import { peekXml } from './peek-xml.js';
import type { Inclusion, ReadOptions, ReadPlan, XmlLimits, XmlPeek } from './read-options.js';
import { resolveReference } from './references.js';

/** A file that is pointed to and left unexpanded. */
export interface Listing {
  path: string;
  root: string | undefined;
}

interface OpenedFile {
  bytes: Uint8Array;
  source?: Source;
  peek?: XmlPeek;
}

/** What one read shares among all the files that it touches: the files, the limits and the findings. */
export class ReadContext implements DtdHost {
  readonly options: ReadOptions;
  readonly limits: XmlLimits;
  readonly budget: Budget;
  readonly inclusions = new Map<string, Inclusion>();
  readonly warnings = new Map<string, Problem>();
  readonly unknownEntities = new Map<string, Place>();
  readonly missingDeclarations = new Set<string>();
  readonly declared = new Set<string>();
  usesCatalog = false;
  private readonly plan: ReadPlan;
  private readonly files = new Map<string, OpenedFile | undefined>();
  private listingQuestions = 0;

  constructor(options: ReadOptions, limits: XmlLimits, plan: ReadPlan, budget: Budget = new Budget(limits)) {
    this.options = options;
    this.limits = limits;
    this.budget = budget;
    this.plan = plan;
  }

  /** For expanding a file only to point into it. What is found there is that file's own affair, and nothing is listed. */
  forTarget(): ReadContext {
    const open = (path: string): Uint8Array | undefined => {
      this.record(path, 'indirect');
      return this.options.open?.(path);
    };
    return new ReadContext({ ...this.options, open }, this.limits, {}, this.budget);
  }

  /** `place` is that of the reference to the file. */
  open(path: string, place: () => Place): OpenedFile | undefined {
    if (this.files.has(path)) return this.files.get(path);
    try {
      const { open, catalogs } = this.options;
      const bytes = catalogs && isCataloged(path) ? catalogs.open(fromCataloged(path)) : open?.(path);
      this.files.set(path, bytes && { bytes });
      return this.files.get(path);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      throw new ProblemError(error.problem.code, error.message, place(), { cause: error });
    }
  }

  bytesOf(path: string): Uint8Array | undefined {
    return this.open(path, () => ({ file: path }))?.bytes;
  }

  /** A file beside the document comes before the catalogs. */
  locate({ publicId, systemId }: ExternalId, base: string): string | undefined {
    const local = systemId === '' ? undefined : resolveReference(systemId, base);
    const mapped = this.options.catalogs?.resolveEntity(publicId, systemId);
    if (mapped === undefined) return local;
    return local !== undefined && !isCataloged(local) && this.isThere(local) ? local : toCataloged(mapped);
  }

  load(path: string, place: () => Place): Source | undefined {
    const file = this.open(path, place);
    if (file) file.source ??= loadSource(file.bytes, path, this.limits);
    return file?.source;
  }

  peek(path: string, place: () => Place): XmlPeek | undefined {
    const file = this.open(path, place);
    if (file) file.peek ??= peekXml(file.bytes);
    return file?.peek;
  }

  /** Lists the file if the plan says so and its bytes, where it has any, pass `fits`. */
  list(
    path: string,
    ancestors: readonly string[],
    place: () => Place,
    fits?: (bytes: Uint8Array) => boolean,
  ): Listing | undefined {
    if (!this.plan.lists || isCataloged(path)) return undefined;
    this.listingQuestions++;
    const bytes = this.openUnlessRefused(path, place);
    const peek = bytes && this.peek(path, place);
    const isDivision = this.plan.lists([...ancestors], peek, path);
    const root = isDivision ? peek?.local : this.standsFor(path, ancestors, place);
    if ((!isDivision && root === undefined) || (bytes && fits && !fits(bytes))) return undefined;
    // A master's chapters together may be far more than memory holds.
    this.files.delete(path);
    const inclusion = this.inclusions.get(`listed ${path}`) ?? {
      path,
      how: 'listed',
      ...(peek && { root: peek.local }),
    };
    this.inclusions.set(`listed ${path}`, fits ? { ...inclusion, byEntity: true } : inclusion);
    return { path, root: this.plan.anyRoot ? undefined : root };
  }

  /** The root under which a file that is no division is listed at this place, if it is. */
  standsFor(path: string, ancestors: readonly string[], place: () => Place): string | undefined {
    this.listingQuestions++;
    const peek = this.plan.lists?.([...ancestors], undefined, path) ? this.peek(path, place) : undefined;
    return peek && this.options.standsFor?.(path, peek);
  }

  /**
   * Memoizes a value: once in all, or once per ancestor path if computing it depended on which files are listed there.
   */
  remember<T>(made: Map<string, T>, key: string, ancestors: readonly string[], make: () => T): T {
    const anywhere = made.get(key);
    if (anywhere) return anywhere;
    const keyHere = `${key}\0${ancestors.join('/')}`;
    const here = made.get(keyHere);
    if (here) {
      this.listingQuestions++;
      return here;
    }
    const before = this.listingQuestions;
    const value = make();
    made.set(this.listingQuestions === before ? key : keyHere, value);
    return value;
  }

  record(path: string, how: Inclusion['how'], root?: string): void {
    if (isCataloged(path)) return;
    this.inclusions.set(`${how} ${path}`, root === undefined ? { path, how } : { path, how, root });
  }

  recordFallback({ path }: Listing): void {
    const inclusion = this.inclusions.get(`listed ${path}`);
    if (inclusion) inclusion.hasFallback = true;
  }

  /** One cause is one warning, at the first place where it shows. */
  warn(problem: Problem): void {
    const key = problem.code === 'missing-file' ? problem.message : describeProblem(problem);
    if (!this.warnings.has(key)) this.warnings.set(key, problem);
  }

  noteDeclarations(name: string, found: boolean): void {
    if (found && isCataloged(name)) this.usesCatalog = true;
    else (found ? this.declared : this.missingDeclarations).add(name);
  }

  reportUnknown(name: string, place: () => Place): void {
    if (this.unknownEntities.has(name)) return;
    if (!this.options.tolerateUnknownEntities) throw unknownEntity(name, place());
    this.unknownEntities.set(name, place());
  }

  private isThere(path: string): boolean {
    return unlessProblem(() => this.bytesOf(path)) !== undefined;
  }

  /**
   * A chapter that is too large, or outside the inbox, counts as missing: the master must still be read, to order the
   * book.
   */
  private openUnlessRefused(path: string, place: () => Place): Uint8Array | undefined {
    try {
      return this.open(path, place)?.bytes;
    } catch (error) {
      if (error instanceof ProblemError && ['too-large', 'outside-inbox'].includes(error.problem.code))
        return undefined;
      throw error;
    }
  }
}
