import { Splice, type Traceable } from '../decode/source.js';
import { referenceTo } from '../references.js';
import { unescapeAttribute } from '../scan.js';
import { Declarations, type DocumentType, type Entity } from './declarations.js';
import { readExternalSubset } from './external-subset.js';
import type { Doctype } from './prolog.js';
import { type DtdHost, readDeclarations } from './read-declarations.js';

/** Parses the internal subset. */
export function readDocumentType(
  source: Traceable,
  file: string,
  doctype: Doctype | undefined,
  host: DtdHost,
): DocumentType {
  const { publicId, systemId, subset } = doctype ?? {};
  const internal = new Declarations();
  if (subset) readDeclarations(new Splice().copy(source, subset.start, subset.end), file, internal, host);
  return {
    internal,
    external: systemId === undefined || (!systemId && !publicId) ? undefined : { publicId, systemId },
  };
}

/** A file's DTD. The external subset is read only for an entity or a prefix that the internal one does not declare. */
export class Dtd {
  readonly documentType: DocumentType;
  private readonly file: string;
  private readonly host: DtdHost;
  private external: Declarations | undefined;
  private defaults: Map<string, Traceable> | undefined;

  constructor(documentType: DocumentType, file: string, host: DtdHost) {
    this.documentType = documentType;
    this.file = file;
    this.host = host;
  }

  entity(name: string): Entity | undefined {
    return this.documentType.internal.entities.get(name) ?? this.externalSubset().entities.get(name);
  }

  /**
   * The declarations, as they would be written in `file`, of the internal subset's unparsed entities and their notations.
   * An attribute names such an entity, so no expansion can stand in for it.
   */
  unparsedEntities(file: string): string[] {
    const { entities, notations } = this.documentType.internal;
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
    const lists = [this.documentType.internal.attributeLists, this.externalSubset().attributeLists];
    // Reversed, as a map keeps the last value of a key and a DTD the first.
    this.defaults ??= new Map(
      lists.flatMap((each) => [...each.values()].flatMap((list) => [...list.defaults])).reverse(),
    );
    const written = this.defaults.get(`xmlns:${prefix}`)?.text;
    return written ? unescapeAttribute(written) : undefined;
  }

  private externalSubset(): Declarations {
    this.external ??= readExternalSubset(this.documentType, this.file, this.host);
    return this.external;
  }
}
