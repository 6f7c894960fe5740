import { LRUCache } from 'lru-cache';
import { type Problem, unlessProblem } from '../../base/problem.js';
import type { ExternalId } from './declarations.js';
import type { DtdHost } from './read-declarations.js';

/** What a parse gave, with all that the host was asked and told on the way. */
interface Parsed<Value> {
  value: Value;
  files: Map<string, Uint8Array | undefined>;
  located: [id: ExternalId, base: string, path: string | undefined][];
  notes: [name: string, found: boolean][];
  warnings: Problem[];
  /** How many files could not be loaded, though they may be there. */
  refused: number;
}

/**
 * Keeps declarations that many documents use, so that they are parsed once a process. Their files are still opened for
 * each document, so that each depends on them, and a change in any is seen.
 */
export class ParsedOnce<Value> {
  readonly #cache = new LRUCache<string, Parsed<Value>>({ max: 24 });

  /** `parse` must read through the host that it is given. With `keepsWarnings` false, a result with any is not kept. */
  get(key: string, host: DtdHost, parse: (host: DtdHost) => Value, keepsWarnings = true): Value {
    const known = this.#cache.get(key);
    const parsed = known && stillHolds(known, host) ? known : record(host, parse);
    if (parsed.refused === 0 && (keepsWarnings || parsed.warnings.length === 0)) this.#cache.set(key, parsed);
    for (const [name, found] of parsed.notes) host.noteDeclarations(name, found);
    for (const warning of parsed.warnings) host.warn(warning);
    return parsed.value;
  }
}

function stillHolds({ files, located }: Parsed<unknown>, host: DtdHost): boolean {
  const isSame = (a: Uint8Array | undefined, b: Uint8Array | undefined): boolean =>
    a === b || (a !== undefined && b !== undefined && Buffer.compare(a, b) === 0);
  const holds = (): boolean =>
    [...files].every(([path, bytes]) => isSame(host.bytesOf(path), bytes)) &&
    located.every(([id, base, path]) => host.locate(id, base) === path);
  return unlessProblem(holds) ?? false;
}

function record<Value>(host: DtdHost, parse: (host: DtdHost) => Value): Parsed<Value> {
  const asked: Omit<Parsed<Value>, 'value'> = { files: new Map(), located: [], notes: [], warnings: [], refused: 0 };
  const value = parse({
    limits: host.limits,
    bytesOf: (path) => host.bytesOf(path),
    load: (path, place) => {
      asked.refused++;
      const source = host.load(path, place);
      asked.refused--;
      asked.files.set(path, host.bytesOf(path));
      return source;
    },
    locate: (id, base) => {
      const path = host.locate(id, base);
      asked.located.push([id, base, path]);
      return path;
    },
    warn: (problem) => asked.warnings.push(problem),
    noteDeclarations: (name, found) => asked.notes.push([name, found]),
  });
  return { ...asked, value };
}
