import { type Place, ProblemError } from '../../base/problem.js';
import type { Entity } from '../dtd/declarations.js';
import { Dtd } from '../dtd/dtd.js';
import { scanProlog } from '../dtd/prolog.js';
import type { DtdHost } from '../dtd/read-declarations.js';
import { standardEntity } from '../entities/standard-entities.js';
import { peekText } from '../peek-xml.js';
import type { ReadContext } from '../read-context.js';
import { WELL_KNOWN_PREFIXES } from './namespaces.js';

/** A file that can say what an entity or a prefix means. */
interface Declarer {
  dtd: Dtd;
  text: string;
  rootAttributes?: Record<string, string>;
}

/** Where a file's names are looked up: in itself, the files that include it, the lenders, and the standards. */
export class NamespaceScope {
  private readonly own: Declarer;
  private readonly outer: NamespaceScope | undefined;
  private readonly context: ReadContext;
  private readonly entities = new Map<string, Entity | string>();
  private entitySources: readonly string[] | undefined;
  private readonly lent = new Map<string, Declarer | undefined>();

  constructor(own: Declarer, outer: NamespaceScope | undefined, context: ReadContext) {
    this.own = own;
    this.outer = outer;
    this.context = context;
  }

  entity(name: string, place: () => Place): Entity | string {
    const entity = this.entities.get(name) ?? this.find(({ dtd }) => dtd.entity(name)) ?? standardEntity(name) ?? '';
    if (entity === '') this.context.reportUnknown(name, place);
    this.entities.set(name, entity);
    return entity;
  }

  namespace(prefix: string): string | undefined {
    const declared = this.find((declarer) => {
      declarer.rootAttributes ??= peekText(declarer.text)?.attributes ?? {};
      return declarer.rootAttributes[`xmlns:${prefix}`] || declarer.dtd.namespace(prefix);
    });
    return declared ?? WELL_KNOWN_PREFIXES.get(prefix);
  }

  private find<T>(ask: (declarer: Declarer) => T | undefined): T | undefined {
    return ask(this.own) ?? (this.outer ? this.outer.find(ask) : this.borrow(ask));
  }

  private borrow<T>(ask: (declarer: Declarer) => T | undefined): T | undefined {
    this.entitySources ??= this.context.options.entitySources?.() ?? [];
    for (const path of this.entitySources) {
      if (!this.lent.has(path)) this.lent.set(path, readLender(path, this.context));
      const entitySource = this.lent.get(path);
      const answer = entitySource && ask(entitySource);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }
}

/** A lender's faults are its own problems, and not those of every file that borrows from it. */
function readLender(path: string, context: ReadContext): Declarer | undefined {
  const host: DtdHost = { limits: context.limits, load: (file, place) => context.load(file, place), warn: () => {} };
  try {
    const source = context.load(path, () => ({ file: path }));
    return source && { dtd: new Dtd(source, path, scanProlog(source.text).doctype, host), text: source.text };
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}
