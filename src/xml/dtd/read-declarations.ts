import { type Place, type Problem, ProblemError, warning } from '../../base/problem.js';
import { skipDeclaration } from '../decode/load-source.js';
import { type Source, Splice, type Traceable } from '../decode/source.js';
import { bareAmpersand, cycle, missingFile, notWellFormed, tooDeep, tooLarge, tooOften } from '../errors.js';
import type { XmlLimits } from '../read-options.js';
import { resolveReference } from '../references.js';
import { characterOf, LITERAL, matchAt, NAME } from '../scan.js';
import type { AttributeList, Declarations, Entity, ExternalEntity, ExternalId } from './declarations.js';
import { EXTERNAL_ID, PUBLIC_ID } from './prolog.js';

export interface DtdHost {
  limits: XmlLimits;
  /** Undefined where the file is missing. */
  load(path: string, place: () => Place): Source | undefined;
  bytesOf(path: string): Uint8Array | undefined;
  /** The path of a DTD or an entity that the file `base` names. Undefined for a URL that no catalog maps. */
  locate(id: ExternalId, base: string): string | undefined;
  warn(problem: Problem): void;
  /** Told of each DTD and parameter entity that is wanted, by its path or URL. */
  noteDeclarations(name: string, found: boolean): void;
}

/** DocBook's DTD needs a twentieth of this. */
const MAX_PARAMETER_USES = 200_000;
const S = '[ \\t\\n\\r]+';
const TOKEN = new RegExp(
  `${S}|%(${NAME});|<!--[^]*?-->|<\\?[^]*?\\?>|<!\\[([^[\\]<>]*)\\[|(\\]\\]>)|<!(ENTITY|ATTLIST|ELEMENT|NOTATION)`,
  'y',
);
const LITERAL_OR_END = new RegExp(`${LITERAL}|["'<>]`, 'g');
const LITERAL_OR_PARAMETER = new RegExp(`${LITERAL}|%(${NAME});`, 'g');
const IN_ENTITY_VALUE = new RegExp(`%(${NAME});|&(#[0-9]+|#x[0-9a-fA-F]+);|&(?!${NAME};)`, 'g');
const ENTITY = new RegExp(`^${S}(%${S})?(${NAME})${S}(?:(${LITERAL})|${EXTERNAL_ID}(?:${S}NDATA${S}(${NAME}))?)\\s*$`);
const NOTATION = new RegExp(`^${S}(${NAME})${S}(${EXTERNAL_ID}|PUBLIC${S}(?:${PUBLIC_ID}))\\s*$`);
const ATTLIST = new RegExp(`${S}(${NAME})`, 'y');
const ATTRIBUTE = new RegExp(
  `${S}(${NAME})${S}((?:NOTATION${S})?\\([^)]*\\)|[A-Z]+)${S}(?:#REQUIRED|#IMPLIED|(?:#FIXED${S})?(${LITERAL}))`,
  'y',
);

/** Adds what one subset of a DTD declares. `file` is the base of its system identifiers. */
export function readDeclarations(subset: Traceable, file: string, into: Declarations, host: DtdHost): void {
  new DeclarationReader(into, host).read(subset, file);
}

class DeclarationReader {
  private readonly into: Declarations;
  private readonly host: DtdHost;
  private readonly chain: string[] = [];
  private uses = 0;
  private size = 0;
  /** After a parameter entity that could not be read, what follows may well make no sense. */
  private incomplete = false;

  constructor(into: Declarations, host: DtdHost) {
    this.into = into;
    this.host = host;
  }

  read(source: Traceable, file: string): void {
    const { text } = source;
    let sections = 0;
    for (let at = 0; at < text.length; ) {
      const start = at;
      const place = (): Place => source.placeAt(start);
      const token = matchAt(TOKEN, text, at);
      if (!token || (token[3] && sections === 0)) throw malformed('this is no declaration', place());
      const [whole, parameter, condition, sectionEnd, keyword] = token;
      at += whole.length;
      if (parameter) {
        this.withParameter(parameter, place, (value, own) => this.read(value, own ?? file));
      } else if (condition !== undefined) {
        if (this.includes(condition, place)) sections++;
        else at = skipIgnored(text, at, place);
      } else if (sectionEnd) {
        sections--;
      } else if (keyword) {
        const end = findDeclarationEnd(text, at, place);
        if (keyword === 'ENTITY') this.declareEntity(text.slice(at, end), file, place);
        if (keyword === 'ATTLIST') this.declareAttributes(text.slice(at, end), place);
        if (keyword === 'ELEMENT') this.declareElement(text.slice(at, end));
        if (keyword === 'NOTATION') this.declareNotation(text.slice(at, end), place);
        at = end + 1;
      }
    }
    if (sections > 0) throw malformed('a conditional section is not closed', source.placeAt(text.length));
  }

  private includes(condition: string, place: () => Place): boolean {
    const keyword = this.expandParameters(condition, place).trim();
    if (keyword === 'INCLUDE' || keyword === 'IGNORE' || (keyword === '' && this.incomplete))
      return keyword === 'INCLUDE';
    throw malformed('a conditional section starts with INCLUDE or IGNORE', place());
  }

  private declareEntity(body: string, file: string, place: () => Place): void {
    const match = ENTITY.exec(this.expandParameters(body, place));
    if (!match) {
      if (this.incomplete && body.includes('%')) return;
      throw malformed('an entity is declared as <!ENTITY name "text"> or <!ENTITY name SYSTEM "file">', place());
    }
    const [, isParameter, name = '', literal, quotedPublicId, system = '', notation] = match;
    const systemId = system.slice(1, -1);
    const publicId = quotedPublicId?.slice(1, -1);
    const locate = (): string | undefined => {
      if (notation) return resolveReference(systemId, file);
      return isParameter ? this.host.locate({ publicId, systemId }, file) : undefined;
    };
    const entity: Entity = literal
      ? { kind: 'internal', text: this.replacementText(literal.slice(1, -1), place), placeAt: place }
      : { kind: 'external', publicId, systemId, base: file, notation, path: locate() };
    const entities = isParameter ? this.into.parameters : this.into.entities;
    if (!entities.has(name)) entities.set(name, entity);
  }

  /** No parser needs a content model, so one that cannot be understood is passed over. */
  private declareElement(body: string): void {
    const [name = '', ...model] = (body.match(/%[^;\s]+;|[^%\s]+/g) ?? []).map((piece) => {
      const entity = piece.startsWith('%') ? this.into.parameters.get(piece.slice(1, -1)) : undefined;
      return entity?.kind === 'internal' ? entity.text.trim() : piece;
    });
    if (model[0]?.startsWith('(') && !model.some((piece) => /[#%]/.test(piece))) this.into.withoutText.add(name);
  }

  private declareNotation(body: string, place: () => Place): void {
    const [, name, identifiers] = NOTATION.exec(this.expandParameters(body, place)) ?? [];
    if (name && identifiers && !this.into.notations.has(name)) this.into.notations.set(name, identifiers);
  }

  private declareAttributes(written: string, place: () => Place): void {
    const body = this.expandParameters(written, place);
    const [head = '', element = ''] = matchAt(ATTLIST, body, 0) ?? [];
    const list: AttributeList = this.into.attributeLists.get(element) ?? {
      declared: new Set(),
      tokenized: new Set(),
      defaults: new Map(),
    };
    this.into.attributeLists.set(element, list);
    let at = head.length;
    for (let match = matchAt(ATTRIBUTE, body, at); match; match = matchAt(ATTRIBUTE, body, at)) {
      const [whole, name = '', type, literal] = match;
      at += whole.length;
      if (list.declared.has(name)) continue;
      list.declared.add(name);
      if (type === 'ID') list.id ??= name;
      if (type !== 'CDATA') list.tokenized.add(name);
      if (literal) list.defaults.set(name, { text: literal.slice(1, -1), placeAt: place });
    }
    if (body.slice(at).trim() !== '' && !this.incomplete) {
      throw malformed('an attribute is declared by its name, its type and its default', place());
    }
  }

  /** Expands the parameter entities outside the literals of a declaration. */
  private expandParameters(text: string, place: () => Place): string {
    return text.replace(LITERAL_OR_PARAMETER, (whole: string, name: string | undefined) =>
      name ? ` ${this.withParameter(name, place, (value) => this.expandParameters(value.text, place)) ?? ''} ` : whole,
    );
  }

  /**
   * Parameter entities and character references count where an entity is declared, general entities where it is used.
   */
  private replacementText(literal: string, place: () => Place): string {
    return literal.replace(
      IN_ENTITY_VALUE,
      (whole: string, parameter: string | undefined, name: string | undefined) => {
        if (parameter)
          return this.withParameter(parameter, place, ({ text }) => this.replacementText(text, place)) ?? '';
        if (name === undefined) throw bareAmpersand(place());
        const character = characterOf(name);
        if (character === undefined) throw malformed(`${whole} is a character that XML does not allow`, place());
        return character;
      },
    );
  }

  private withParameter<T>(
    name: string,
    place: () => Place,
    use: (value: Traceable, file?: string) => T,
  ): T | undefined {
    const { limits } = this.host;
    const entity = this.into.parameters.get(name);
    if (!entity && !this.incomplete) {
      this.host.warn(warning('unknown-entity', `the entity %${name}; is not declared; declare it first`, place()));
    }
    const value = !entity || entity.kind === 'internal' ? entity : this.load(entity, place);
    if (entity?.kind === 'external') this.host.noteDeclarations(entity.path ?? entity.systemId, value !== undefined);
    if (!entity || !value) {
      this.incomplete = true;
      return undefined;
    }
    const label = `%${name};`;
    if (this.chain.includes(label)) throw cycle([...this.chain, label], place());
    if (this.chain.length >= limits.depth) throw tooDeep('parameter entities', limits.depth, place());
    if (++this.uses > MAX_PARAMETER_USES) {
      throw tooOften(`parameter entities are used over ${MAX_PARAMETER_USES} times`, place());
    }
    this.size += value.text.length;
    if (this.size > limits.bytes) throw tooLarge('parameter entities expand past', limits.bytes, place());
    this.chain.push(label);
    const result = use(value, entity.kind === 'internal' ? undefined : entity.path);
    this.chain.pop();
    return result;
  }

  private load({ path }: ExternalEntity, place: () => Place): Traceable | undefined {
    if (path === undefined) return undefined;
    try {
      const source = this.host.load(path, place);
      if (source) return new Splice().copy(source, skipDeclaration(source));
      this.host.warn(missingFile(path, place()));
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code !== 'outside-inbox') throw error;
      this.host.warn({ ...error.problem, severity: 'warning' });
    }
    return undefined;
  }
}

function findDeclarationEnd(text: string, from: number, place: () => Place): number {
  let match = matchAt(LITERAL_OR_END, text, from);
  while (match && match[0].length > 1) match = LITERAL_OR_END.exec(text);
  if (match?.[0] !== '>') throw malformed('this declaration lacks a closing quote or its ">"', place());
  return match.index;
}

function skipIgnored(text: string, from: number, place: () => Place): number {
  const bracket = /<!\[|\]\]>/g;
  let depth = 1;
  for (let match = matchAt(bracket, text, from); match; match = bracket.exec(text)) {
    depth += match[0] === '<![' ? 1 : -1;
    if (depth === 0) return bracket.lastIndex;
  }
  throw malformed('this conditional section is not closed', place());
}

function malformed(cause: string, place: Place): ProblemError {
  return notWellFormed(`the DTD is not well-formed: ${cause}; correct it`, place);
}
