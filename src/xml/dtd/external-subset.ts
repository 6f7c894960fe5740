import { ProblemError } from '../../base/problem.js';
import { Declarations, type DocumentType } from './declarations.js';
import { ParsedOnce } from './parsed-once.js';
import { type DtdHost, readDeclarations } from './read-declarations.js';

const subsets = new ParsedOnce<Declarations>();

/** The declarations of a document's external DTD. A fault in it is a warning, since what came before may be all that is needed. */
export function readExternalSubset({ external, internal }: DocumentType, base: string, host: DtdHost): Declarations {
  const file = external && host.locate(external, base);
  if (file === undefined) {
    if (external) host.noteDeclarations(external.systemId, false);
    return new Declarations();
  }
  // The internal subset's parameter entities come first, and so customize the DTD.
  const key = JSON.stringify([file, [...internal.parameters], host.limits]);
  // A warning may name the document that those entities are in.
  return subsets.get(key, host, (recorder) => parse(file, internal, recorder), internal.parameters.size === 0);
}

function parse(file: string, internal: Declarations, host: DtdHost): Declarations {
  const declarations = new Declarations();
  for (const [name, entity] of internal.parameters) declarations.parameters.set(name, entity);
  let isFound = false;
  try {
    const source = host.load(file, () => ({ file }));
    isFound = source !== undefined;
    if (source) readDeclarations(source, file, declarations, host);
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.code === 'too-large') throw error;
    if (error.problem.code !== 'outside-inbox') host.warn({ ...error.problem, severity: 'warning' });
  }
  host.noteDeclarations(file, isFound);
  return declarations;
}
