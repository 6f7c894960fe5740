import { LRUCache } from 'lru-cache';
import { type Problem, ProblemError, unlessProblem } from '../../base/problem.js';
import { Declarations, type DocumentType, type ExternalId } from './declarations.js';
import { type DtdHost, readDeclarations } from './read-declarations.js';

/** The declarations, with all that the host was asked and told on the way. */
interface Parsed {
  declarations: Declarations;
  files: Map<string, Uint8Array | undefined>;
  located: [id: ExternalId, base: string, path: string | undefined][];
  notes: [name: string, found: boolean][];
  warnings: Problem[];
}

const cache = new LRUCache<string, Parsed>({ max: 24 });

/**
 * The declarations of a document's external DTD, which is parsed once a process. Its files are still opened for each
 * document, so that each depends on them. A fault in it is a warning, since what came before may be all that is needed.
 */
export function readExternalSubset({ external, internal }: DocumentType, base: string, host: DtdHost): Declarations {
  const file = external && host.locate(external, base);
  if (file === undefined) {
    if (external) host.noteDeclarations(external.systemId, false);
    return new Declarations();
  }
  // The internal subset's parameter entities come first, and so customize the DTD.
  const key = JSON.stringify([file, [...internal.parameters], host.limits]);
  const known = cache.get(key);
  const parsed = known && stillHolds(known, host) ? known : parse(file, internal, host);
  // A warning may name the document that those entities are in.
  if (parsed.warnings.length === 0 || internal.parameters.size === 0) cache.set(key, parsed);
  for (const [name, found] of parsed.notes) host.noteDeclarations(name, found);
  for (const warning of parsed.warnings) host.warn(warning);
  return parsed.declarations;
}

function stillHolds({ files, located }: Parsed, host: DtdHost): boolean {
  const isSame = (a: Uint8Array | undefined, b: Uint8Array | undefined): boolean =>
    a === b || (a !== undefined && b !== undefined && Buffer.compare(a, b) === 0);
  const holds = (): boolean =>
    [...files].every(([path, bytes]) => isSame(host.bytesOf(path), bytes)) &&
    located.every(([id, base, path]) => host.locate(id, base) === path);
  return unlessProblem(holds) ?? false;
}

function parse(file: string, internal: Declarations, host: DtdHost): Parsed {
  const parsed: Parsed = { declarations: new Declarations(), files: new Map(), located: [], notes: [], warnings: [] };
  for (const [name, entity] of internal.parameters) parsed.declarations.parameters.set(name, entity);
  const recorder: DtdHost = {
    limits: host.limits,
    bytesOf: (path) => host.bytesOf(path),
    load: (path, place) => {
      parsed.files.set(path, undefined);
      const source = host.load(path, place);
      parsed.files.set(path, host.bytesOf(path));
      return source;
    },
    locate: (id, base) => {
      const path = host.locate(id, base);
      parsed.located.push([id, base, path]);
      return path;
    },
    warn: (problem) => parsed.warnings.push(problem),
    noteDeclarations: (name, found) => parsed.notes.push([name, found]),
  };
  let isFound = false;
  try {
    const source = recorder.load(file, () => ({ file }));
    isFound = source !== undefined;
    if (source) readDeclarations(source, file, parsed.declarations, recorder);
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.code === 'too-large') throw error;
    if (error.problem.code !== 'outside-inbox') recorder.warn({ ...error.problem, severity: 'warning' });
  }
  recorder.noteDeclarations(file, isFound);
  return parsed;
}
