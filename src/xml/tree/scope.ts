import { type Place, unlessProblem } from '../../base/problem.js';
import type { DocumentType, Entity } from '../dtd/declarations.js';
import { Dtd, readDocumentType } from '../dtd/dtd.js';
import { ParsedOnce } from '../dtd/parsed-once.js';
import { scanProlog } from '../dtd/prolog.js';
import type { DtdHost } from '../dtd/read-declarations.js';
import { standardEntity } from '../entities/standard-entities.js';
import { peekText } from '../peek-xml.js';
import type { ReadContext } from '../read-context.js';
import { WELL_KNOWN_PREFIXES } from './namespaces.js';

/** A file that may declare an entity or a namespace prefix. */
interface DeclarationSource {
  dtd: Dtd;
  content: { text: string; rootAttributes?: Record<string, string> };
}

/** Every chapter of a master asks for that one's DOCTYPE, which may have a declaration for each of them. */
const prologs = new ParsedOnce<{ documentType: DocumentType; text: string } | undefined>();

/**
 * Looks up entities and prefixes: in the file, the files that include it, its entity sources, then the standard sets.
 */
export class DeclarationScope {
  private readonly own: DeclarationSource;
  private readonly outer: DeclarationScope | undefined;
  private readonly context: ReadContext;
  private readonly entities = new Map<string, Entity | string>();
  private entitySources: readonly string[] | undefined;
  private readonly loadedSources = new Map<string, DeclarationSource | undefined>();

  constructor(own: DeclarationSource, outer: DeclarationScope | undefined, context: ReadContext) {
    this.own = own;
    this.outer = outer;
    this.context = context;
  }

  entity(name: string, place: () => Place): Entity | string {
    const entity = this.entities.get(name) ?? this.lookUp(name, place);
    this.entities.set(name, entity);
    return entity;
  }

  namespace(prefix: string): string | undefined {
    const declared = this.find(({ dtd, content }) => {
      content.rootAttributes ??= peekText(content.text)?.attributes ?? {};
      return content.rootAttributes[`xmlns:${prefix}`] || dtd.namespace(prefix);
    });
    return declared ?? WELL_KNOWN_PREFIXES.get(prefix);
  }

  private lookUp(name: string, place: () => Place): Entity | string {
    const declared = this.find(({ dtd }) => dtd.entity(name));
    if (declared) this.context.declared.add(`&${name};`);
    const entity = declared ?? standardEntity(name);
    if (entity === undefined) this.context.reportUnknown(name, place);
    return entity ?? `[${name}]`;
  }

  private find<T>(ask: (source: DeclarationSource) => T | undefined): T | undefined {
    return ask(this.own) ?? (this.outer ? this.outer.find(ask) : this.findInEntitySources(ask));
  }

  private findInEntitySources<T>(ask: (source: DeclarationSource) => T | undefined): T | undefined {
    this.entitySources ??= this.context.options.entitySources?.() ?? [];
    for (const path of this.entitySources) {
      if (!this.loadedSources.has(path)) this.loadedSources.set(path, loadEntitySource(path, this.context));
      const entitySource = this.loadedSources.get(path);
      const answer = entitySource && ask(entitySource);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }
}

/** Errors in an entity source are reported on that file, and not on every file that uses its declarations. */
function loadEntitySource(path: string, context: ReadContext): DeclarationSource | undefined {
  const host: DtdHost = {
    limits: context.limits,
    load: (file, place) => context.load(file, place),
    bytesOf: (file) => context.bytesOf(file),
    locate: (id, base) => context.locate(id, base),
    noteDeclarations: (name, found) => context.noteDeclarations(name, found),
    warn: () => {},
  };
  const prolog = prologs.get(JSON.stringify([path, context.limits]), host, (recorder) =>
    unlessProblem(() => {
      const source = recorder.load(path, () => ({ file: path }));
      if (!source) return undefined;
      const { text } = source;
      return { documentType: readDocumentType(source, path, scanProlog(text).doctype, recorder), text };
    }),
  );
  return prolog && { dtd: new Dtd(prolog.documentType, path, host), content: prolog };
}
