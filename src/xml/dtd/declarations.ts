import type { Traceable } from '../decode/source.js';

export type Entity = InternalEntity | ExternalEntity;

/** Its text is the replacement text, all of it traced to the declaration. */
interface InternalEntity extends Traceable {
  kind: 'internal';
}

export interface ExternalId {
  publicId: string | undefined;
  systemId: string;
}

export interface ExternalEntity extends ExternalId {
  kind: 'external';
  /** The file that declares it. */
  base: string;
  /** That of an unparsed entity, which names an image or the like. */
  notation: string | undefined;
  /** Of a parameter entity or an unparsed one, unless it is a remote URL. Any other is located where it is used. */
  path: string | undefined;
}

export interface AttributeList {
  declared: Set<string>;
  /** The attributes of a type other than CDATA, whose white space is collapsed. */
  tokenized: Set<string>;
  /** As written, references and all. */
  defaults: Map<string, Traceable>;
  /** The attribute of the type ID. */
  id?: string;
}

/** The declarations that matter to a non-validating parser. The first declaration of a name wins. */
export class Declarations {
  readonly entities = new Map<string, Entity>();
  readonly parameters = new Map<string, Entity>();
  /** The identifiers of each notation, as written. */
  readonly notations = new Map<string, string>();
  /** The elements that may hold only elements, so that white space in them is ignorable. */
  readonly withoutText = new Set<string>();
  /** By element name. */
  readonly attributeLists = new Map<string, AttributeList>();
}

/** What a DOCTYPE says. */
export interface DocumentType {
  external: ExternalId | undefined;
  internal: Declarations;
}
