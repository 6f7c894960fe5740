import type { Place } from '../../base/problem.js';
import { Splice, type Traceable } from '../decode/source.js';
import type { AttributeList, ExternalEntity } from '../dtd/declarations.js';
import { bareAmpersand, missingFile, notFetched, notWellFormed, tooDeep, unclosed, wrongEndTag } from '../errors.js';
import type { Listing, ReadContext } from '../read-context.js';
import { referenceTo } from '../references.js';
import { type MarkupToken, markupAt, matchAt, NAME, REFERENCE, staysAsWritten } from '../scan.js';
import { buildTree } from '../tree/build-tree.js';
import { localOf, XINCLUDE_NAMESPACE } from '../tree/namespaces.js';
import type { DeclarationScope } from '../tree/scope.js';
import { escapeText, writeAttributes } from '../tree/write.js';
import { AttributeExpander } from './attribute-expander.js';
import { EntityChain } from './entity-chain.js';
import { entityContent, holdsOneRoot } from './entity-file.js';
import { type Edit, expandTag } from './expand-tag.js';

export interface EntityExpansion {
  content: Traceable;
  /** The `xi:include`s that stand for listed entities, by their offsets in `content`. */
  listings: ReadonlyMap<number, Listing>;
}

/** One text on its way through the expander. */
interface Pass {
  source: Traceable;
  /** The name of the internal entity that the text is; undefined for a file. */
  entity: string | undefined;
  output: Splice;
  /** How far `source` has been written to `output`. */
  done: number;
  open: MarkupToken[];
  listings: Map<number, Listing>;
}

const MARKUP_OR_REFERENCE = /[<&\r]/g;
const REFERENCE_HERE = new RegExp(REFERENCE, 'y');
const CUT_SHORT = /&[#\w.-]*$/y;
const ANY_ENTITY = new RegExp(`&${NAME};`, 'g');
const NO_LISTINGS: ReadonlyMap<number, Listing> = new Map();

/** Rewrites one document's text so that it needs no DTD, and leaves all else as it is written. */
export class EntityExpander {
  private readonly file: string;
  private readonly scope: DeclarationScope;
  private readonly attributeLists: ReadonlyMap<string, AttributeList>;
  private readonly context: ReadContext;
  private readonly ancestors: string[];
  private readonly chain: EntityChain;
  private readonly attributes: AttributeExpander;
  private readonly expanded = new Map<string, { value: EntityExpansion; references: number; elements: number }>();
  private readonly seen = new Set<string>();
  /** The number of elements in the output so far, and in the entities that are being expanded. */
  private elements = 0;

  constructor(
    document: { file: string; scope: DeclarationScope; attributeLists: ReadonlyMap<string, AttributeList> },
    ancestors: readonly string[],
    context: ReadContext,
  ) {
    this.file = document.file;
    this.scope = document.scope;
    this.attributeLists = document.attributeLists;
    this.context = context;
    this.ancestors = [...ancestors];
    this.chain = new EntityChain(context.limits);
    this.attributes = new AttributeExpander((name, place) => this.scope.entity(name, place), this.chain);
  }

  expandDocument(source: Traceable, rootStart: number): EntityExpansion {
    const pass = beginPass(source, undefined);
    // The parser checks the text outside the root element.
    let at = source.text[rootStart] === '<' ? this.step(pass, rootStart) : rootStart;
    while (pass.open.length > 0 && at < source.text.length) at = this.step(pass, at);
    return endPass(pass);
  }

  private expandContent(source: Traceable, entity: string | undefined): EntityExpansion {
    const pass = beginPass(source, entity);
    for (let at = this.guardSeam(pass, 0); at < source.text.length; ) at = this.step(pass, at);
    return endPass(pass);
  }

  /** Deals with the next markup or reference, and gives the offset past it. */
  private step(pass: Pass, from: number): number {
    const { text } = pass.source;
    MARKUP_OR_REFERENCE.lastIndex = from;
    if (!MARKUP_OR_REFERENCE.test(text)) return text.length;
    const start = MARKUP_OR_REFERENCE.lastIndex - 1;
    if (text[start] === '<') return this.takeMarkup(pass, start);
    if (text[start] === '&') return this.takeReference(pass, start);
    // Only a character reference can have put a CR here, and a parser would make a line end of it.
    return this.edit(pass, { start, end: start + 1, text: '&#13;' });
  }

  private takeMarkup(pass: Pass, start: number): number {
    const { source, open } = pass;
    const markup = markupAt(source.text, start) ?? rejectMarkup(pass, start);
    if (markup.kind === 'start' || markup.kind === 'empty') {
      this.elements++;
      const list = this.attributeLists.get(markup.name);
      if (list || markup.attributes.length > 0) {
        for (const edit of expandTag(markup, source, list, this.attributes)) this.edit(pass, edit);
      }
    }
    if (markup.kind === 'start') {
      open.push(markup);
      const { depth } = this.context.limits;
      if (this.ancestors.push(localOf(markup.name)) > depth) throw tooDeep('elements', depth, source.placeAt(start));
    } else if (markup.kind === 'end') {
      const opened = open.pop();
      if (opened?.name !== markup.name) {
        const element = opened && { name: opened.name, place: source.placeAt(opened.start) };
        throw wrongEndTag(markup.name, element, source.placeAt(start));
      }
      this.ancestors.pop();
    }
    return markup.end;
  }

  private takeReference(pass: Pass, start: number): number {
    const { source, output } = pass;
    const place = (): Place => source.placeAt(start);
    const name = matchAt(REFERENCE_HERE, source.text, start)?.[1];
    if (name === undefined) {
      if (pass.open.length > 0 && matchAt(CUT_SHORT, source.text, start)) return source.text.length;
      throw bareAmpersand(place());
    }
    const end = start + name.length + 2;
    if (staysAsWritten(name)) return end;

    const entity = this.scope.entity(name, place);
    if (typeof entity === 'string') {
      return this.guardSeam(pass, this.edit(pass, { start, end, text: escapeText(entity) }));
    }
    const { content, listings } =
      entity.kind === 'internal'
        ? this.expandOnce(`&${name};`, place, () => entity, name)
        : this.expandExternal(name, entity, place);
    this.edit(pass, { start, end, text: '' });
    this.chain.checkSize(output.text.length + content.text.length, place);
    for (const [offset, listing] of listings) {
      if (entity.kind === 'internal' || offset > 0) this.context.budget.repeat(place);
      pass.listings.set(output.text.length + offset, listing);
    }
    if (entity.kind === 'internal') output.insert(content.text, source, start);
    else output.copy(content);
    return this.guardSeam(pass, end);
  }

  private expandExternal(name: string, entity: ExternalEntity, place: () => Place): EntityExpansion {
    const { context } = this;
    const { notation, systemId, base } = entity;
    if (notation !== undefined) {
      throw notWellFormed(`the entity &${name}; is unparsed (NDATA), and only an attribute can name it`, place());
    }
    const path = context.locate(entity, base);
    if (path === undefined) {
      context.warn(notFetched(systemId, place()));
      return { content: { text: '', placeAt: place }, listings: NO_LISTINGS };
    }
    const fits = (bytes: Uint8Array): boolean => holdsOneRoot(bytes.subarray(0, context.limits.bytes));
    const listing = context.list(path, this.ancestors, place, fits);
    if (listing) {
      const attributes = writeAttributes([
        ['xmlns:xi', XINCLUDE_NAMESPACE],
        ['href', referenceTo(path, this.file)],
      ]);
      return { content: { text: `<xi:include${attributes}/>`, placeAt: place }, listings: new Map([[0, listing]]) };
    }
    const source = context.load(path, place);
    context.record(path, 'whole', context.peek(path, place)?.local);
    if (source) return this.expandOnce(path, place, () => entityContent(source));
    context.warn(missingFile(path, place()));
    return { content: { text: '', placeAt: place }, listings: NO_LISTINGS };
  }

  private expandOnce(label: string, place: () => Place, content: () => Traceable, entity?: string): EntityExpansion {
    const { budget } = this.context;
    const before = this.elements;
    const again = this.seen.has(label);
    this.seen.add(label);
    const { value, references, elements } = this.context.remember(this.expanded, label, this.ancestors, () => {
      const source = content();
      if (again) {
        budget.repeat(place);
        budget.addText(source.text.length, place);
      }
      const expansion = this.chain.enter(label, place, () => this.expandContent(source, entity));
      return { ...expansion, elements: this.elements - before };
    });
    this.elements = before + elements;
    if (again) budget.copyElements(elements, () => this.chain.blame(place));
    this.chain.count(references, place);
    return value;
  }

  /** "]]" and ">" may meet where an entity begins or ends, and text must not hold the three together. */
  private guardSeam(pass: Pass, at: number): number {
    const start = pass.source.text[at] === ']' ? at + 1 : at;
    return pass.source.text[start] === '>' ? this.edit(pass, { start, end: start + 1, text: '&gt;' }) : at;
  }

  private edit(pass: Pass, { start, end, text }: Edit): number {
    const { source, output, done } = pass;
    this.chain.checkSize(output.text.length + start - done + text.length, () => source.placeAt(start));
    output.copy(source, done, start).insert(text, source, start);
    pass.done = end;
    return end;
  }
}

function beginPass(source: Traceable, entity: string | undefined): Pass {
  return { source, entity, output: new Splice(), done: 0, open: [], listings: new Map() };
}

function endPass({ source, entity, output, done, open, listings }: Pass): EntityExpansion {
  const last = open.at(-1);
  if (!last) return { content: output.copy(source, done), listings };
  const place = source.placeAt(source.text.length);
  if (entity === undefined) throw unclosed({ name: last.name, place: source.placeAt(last.start) }, place);
  throw notWellFormed(`the entity &${entity}; opens <${last.name}> and does not close it; close it there`, place);
}

/** Has the parser say what is wrong, with the entities that it would stumble on first blanked out. */
function rejectMarkup({ source, entity }: Pass, start: number): never {
  const place = source.placeAt(start);
  if (entity !== undefined) {
    throw notWellFormed(`the entity &${entity}; holds broken markup; correct it, or write &lt; for a "<"`, place);
  }
  if (!source.text.startsWith('<!DOCTYPE', start)) {
    const root = '<_>';
    const text = root + source.text.slice(start).replace(ANY_ENTITY, (reference) => '_'.repeat(reference.length));
    buildTree({ text, placeAt: (offset) => source.placeAt(start + Math.max(offset - root.length, 0)) }, { depth: 2 });
  }
  throw notWellFormed('this markup is not allowed here; remove it', place);
}
