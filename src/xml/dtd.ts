import { ProblemError } from '../base/problem.js';
import { type AttributeList, Declarations, type Entity } from './declarations.js';
import type { Doctype } from './prolog.js';
import { type DtdHost, readDeclarations } from './read-declarations.js';
import { resolveReference } from './references.js';
import { Splice, type Traceable } from './source.js';

/**
 * A file's DTD. The external subset can take a hundred times as long to read as a chapter, so it is read only for an
 * entity or a prefix that is declared nowhere else. Its attribute defaults stay implied by the DOCTYPE.
 */
export class Dtd {
  /** Of the internal subset. */
  readonly attributeLists: ReadonlyMap<string, AttributeList>;
  private readonly declarations = new Declarations();
  private readonly host: DtdHost;
  private unread: string | undefined;

  constructor(source: Traceable, file: string, doctype: Doctype | undefined, host: DtdHost) {
    this.host = host;
    this.unread = doctype?.systemId ? resolveReference(doctype.systemId, file) : undefined;
    if (doctype?.subset) {
      const subset = new Splice().copy(source, doctype.subset.start, doctype.subset.end);
      readDeclarations(subset, file, this.declarations, host);
    }
    this.attributeLists = new Map(this.declarations.attributeLists);
    this.declarations.attributeLists.clear();
  }

  entity(name: string): Entity | undefined {
    if (!this.declarations.entities.has(name)) this.readExternalSubset();
    return this.declarations.entities.get(name);
  }

  /** The namespace that some element's attribute default gives the prefix. */
  namespace(prefix: string): string | undefined {
    this.readExternalSubset();
    const lists = [...this.attributeLists.values(), ...this.declarations.attributeLists.values()];
    return lists.map(({ defaults }) => defaults.get(`xmlns:${prefix}`)?.text).find(Boolean);
  }

  private readExternalSubset(): void {
    const file = this.unread;
    if (file === undefined) return;
    this.unread = undefined;
    try {
      const source = this.host.load(file, () => ({ file }));
      if (source) readDeclarations(source, file, this.declarations, this.host);
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code === 'too-large') throw error;
      // What was declared before the fault may be all that is needed.
      if (error.problem.code !== 'outside-inbox') this.host.warn({ ...error.problem, severity: 'warning' });
    }
  }
}
