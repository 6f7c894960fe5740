import { ProblemError } from '../../base/problem.js';
import { Splice, type Traceable } from '../decode/source.js';
import { referenceTo, resolveReference } from '../references.js';
import { unescapeAttribute } from '../scan.js';
import { type AttributeList, Declarations, type Entity } from './declarations.js';
import type { Doctype } from './prolog.js';
import { type DtdHost, readDeclarations } from './read-declarations.js';

/**
 * A file's DTD. The external subset can take a hundred times as long to read as a chapter, so it is read only for an
 * entity or a prefix that is declared nowhere else. Its attribute defaults stay implied by the DOCTYPE.
 */
export class Dtd {
  /** Of the internal subset. */
  readonly attributeLists: ReadonlyMap<string, AttributeList>;
  private readonly declarations = new Declarations();
  private readonly host: DtdHost;
  private defaults: Map<string, Traceable> | undefined;
  /** The external subset. One that is a URL has no path. */
  private unread: { systemId: string; path: string | undefined } | undefined;

  constructor(source: Traceable, file: string, doctype: Doctype | undefined, host: DtdHost) {
    this.host = host;
    this.unread = doctype?.systemId
      ? { systemId: doctype.systemId, path: resolveReference(doctype.systemId, file) }
      : undefined;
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

  /**
   * The declarations, as they would be written in `file`, of the unparsed entities read so far and their notations.
   * An attribute names such an entity, so no expansion can stand in for it.
   */
  unparsedEntities(file: string): string[] {
    const { entities, notations } = this.declarations;
    const written = new Set<string>();
    for (const [name, entity] of entities) {
      if (entity.kind !== 'external' || entity.notation === undefined) continue;
      const { notation, path, systemId } = entity;
      const reference = path === undefined ? systemId.replaceAll('"', '%22') : referenceTo(path, file);
      if (notations.has(notation)) written.add(`<!NOTATION ${notation} ${notations.get(notation)}>`);
      written.add(`<!ENTITY ${name} SYSTEM "${reference}" NDATA ${notation}>`);
    }
    return [...written];
  }

  /** The namespace that some element's attribute default gives the prefix. */
  namespace(prefix: string): string | undefined {
    this.readExternalSubset();
    const lists = [this.attributeLists, this.declarations.attributeLists];
    // Reversed, as a map keeps the last value of a key and a DTD the first.
    this.defaults ??= new Map(
      lists.flatMap((each) => [...each.values()].flatMap((list) => [...list.defaults])).reverse(),
    );
    const written = this.defaults.get(`xmlns:${prefix}`)?.text;
    return written ? unescapeAttribute(written) : undefined;
  }

  private readExternalSubset(): void {
    if (!this.unread) return;
    const { systemId, path: file } = this.unread;
    this.unread = undefined;
    let source: Traceable | undefined;
    try {
      source = file === undefined ? undefined : this.host.load(file, () => ({ file }));
      if (source && file) readDeclarations(source, file, this.declarations, this.host);
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code === 'too-large') throw error;
      // What was declared before the error may be all that is needed.
      if (error.problem.code !== 'outside-inbox') this.host.warn({ ...error.problem, severity: 'warning' });
    }
    this.host.noteDeclarations(file ?? systemId, source !== undefined);
  }
}
