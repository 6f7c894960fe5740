import { type Place, type Problem, warning } from '../../base/problem.js';
import { Splice, type Traceable } from '../decode/source.js';
import type { EntityExpansion } from '../entities/entity-expander.js';
import { cycle, missingFile, notFetched, pointerIntoText, pointerNotFollowed, tooDeep, tooLarge } from '../errors.js';
import type { Listing, ReadContext } from '../read-context.js';
import type { ReadDocument } from '../read-document.js';
import { resolveReference } from '../references.js';
import { buildTree } from '../tree/build-tree.js';
import { isInclude } from '../tree/namespaces.js';
import { attributeOf, elementsOf, type XmlElement } from '../tree/tree.js';
import { escapeText } from '../tree/write.js';
import { baseOf, enterElement, graft, type InheritedContext } from './graft.js';
import { includeSites } from './include-sites.js';
import { IncludeTargets, type Request, type Target } from './include-targets.js';
import { readInclude } from './read-include.js';

/** An element where it was written, and the context that it is included into. */
interface Move {
  read: ReadDocument;
  element: XmlElement;
  ancestors: readonly XmlElement[];
  into: InheritedContext;
}

/** The document's text with its XIncludes expanded. Its tree must be whole, with nothing skipped. */
export function expandIncludes(read: ReadDocument, context: ReadContext): EntityExpansion {
  return new IncludeExpander(read, context, new Map([[read.file, read]])).expand();
}

class IncludeExpander {
  private readonly main: ReadDocument;
  private readonly context: ReadContext;
  private readonly targets: IncludeTargets;
  private readonly output = new Splice();
  private readonly listings = new Map<number, Listing>();
  private readonly written = new Set<XmlElement>();
  private readonly linked = new Set<string>();
  private readonly chain: string[];
  /** The targets of XPath pointers, by path. One that is being expanded stands here as written, which ends a cycle. */
  private readonly expanded: Map<string, ReadDocument>;
  /** An expansion bomb is reported at the reference in the document. */
  private outermost: () => Place;

  constructor(main: ReadDocument, context: ReadContext, expanded: Map<string, ReadDocument>) {
    this.main = main;
    this.context = context;
    this.expanded = expanded;
    this.targets = new IncludeTargets(context, (read) => this.expandTarget(read));
    this.chain = [main.file];
    this.outermost = () => ({ file: main.file });
  }

  expand(): EntityExpansion {
    const { main: read } = this;
    const { root, text } = read.document;
    this.copy(read.content, 0, root.start);
    const into: InheritedContext = { ancestors: [], namespaces: new Map(), base: read.file, language: undefined };
    this.write({ read, element: root, ancestors: [], into });
    this.copy(read.content, root.end, text.length);
    return { content: this.output, listings: this.listings };
  }

  private expandTarget(read: ReadDocument): ReadDocument {
    const known = this.expanded.get(read.file);
    if (known) return known;
    this.expanded.set(read.file, read);
    const { content } = new IncludeExpander(read, this.context.forTarget(), this.expanded).expand();
    this.context.budget.addText(content.text.length, this.outermost);
    // The text has an `xml:base` wherever it came from another folder, so all of it counts as this file's.
    const placeAt = (offset: number): Place => {
      const place = content.placeAt(offset);
      return place.file === read.file ? place : { file: read.file };
    };
    const whole = { text: content.text, placeAt };
    const expanded = {
      ...read,
      ...buildTree(whole, { depth: this.context.limits.depth }),
      content: whole,
      listings: new Map(),
    };
    this.expanded.set(read.file, expanded);
    return expanded;
  }

  private write(move: Move): void {
    const { read, element, ancestors } = move;
    if (isInclude(element)) {
      this.writeInclude(move);
      return;
    }
    if (this.written.has(element)) this.context.budget.copyElements(countElements(element), this.outermost);
    this.written.add(element);
    let { at, around } = this.writeGraft(move);
    for (const { include, line } of includeSites(element)) {
      this.copy(read.content, at, include.start);
      this.writeInclude({
        read,
        element: include,
        ancestors: [...ancestors, ...line],
        into: enterElement(around, line),
      });
      at = include.end;
    }
    this.copy(read.content, at, element.end);
  }

  private writeInclude(move: Move): void {
    const { read, element, ancestors, into } = move;
    const { context } = this;
    const place = (): Place => read.content.placeAt(element.start);
    if (this.chain.length === 1) this.outermost = place;
    const listedEntity = read.listings.get(element.start);
    if (listedEntity || !context.options.xinclude) {
      this.keep(move, listedEntity);
      return;
    }

    const { href, xpointer, asText, fallback } = readInclude(element, place);
    const path = href === '' ? read.file : resolveReference(href, baseOf(read, element, ancestors));
    const link = linkTo(path ?? href, xpointer);
    if (this.linked.has(link)) context.budget.repeat(this.outermost);
    this.linked.add(link);
    let isReported = false;
    if (path !== undefined) {
      const isOverwritten = (): boolean => context.standsFor(path, into.ancestors, place) !== undefined;
      const whole = !xpointer || (href !== '' && (this.targets.isWhole(path, xpointer, place) || isOverwritten()));
      const mayList = !asText && whole && (!fallback || context.open(path, place));
      const listing = mayList ? context.list(path, into.ancestors, place) : undefined;
      if (listing) {
        // The pointer depends on more of the file than its root's name.
        if (xpointer) context.record(path, 'piece', listing.root);
        if (fallback) context.recordFallback(listing);
        this.keep(move, listing);
        return;
      }
      const request: Request = { from: read, ancestors: into.ancestors, place };
      if (asText && xpointer) context.warn(pointerIntoText(xpointer, place()));
      const written = asText ? this.writeText(path, element, request) : this.writeXml(path, xpointer, request, into);
      if (written === true) return;
      // Text that is there would be left out, so this is reported where there is a fallback too.
      if (written === undefined && xpointer)
        context.warn(pointerNotFollowed(xpointer, path, fallback !== undefined, place()));
      isReported = written === undefined;
    }
    if (fallback) {
      this.writeNodes({ read, nodes: fallback.children, ancestors: [...ancestors, element, fallback] }, into);
      return;
    }
    if (!isReported)
      context.warn(path === undefined ? notFetched(href, place()) : this.explainMissing(path, xpointer, read, place));
    this.keep(move, undefined);
  }

  private writeText(path: string, include: XmlElement, request: Request): boolean {
    const text = this.targets.text(path, attributeOf(include, 'encoding'), request);
    if (text) this.copy(text, 0, text.text.length);
    return text !== undefined;
  }

  /** Says whether the target was there. Undefined where its pointer cannot be followed. */
  private writeXml(
    path: string,
    xpointer: string | undefined,
    request: Request,
    into: InheritedContext,
  ): boolean | undefined {
    const { depth } = this.context.limits;
    const link = linkTo(path, xpointer);
    if (this.chain.includes(link)) throw cycle([...this.chain, link], request.place());
    if (this.chain.length > depth) throw tooDeep('includes', depth, request.place());
    const targets = xpointer
      ? this.targets.pieces(path, xpointer, request)
      : [this.targets.whole(path, request) ?? []].flat();
    if (!targets) return path === request.from.file || this.context.open(path, request.place) ? undefined : false;
    this.chain.push(link);
    for (const target of targets) this.writeNodes(target, into);
    this.chain.pop();
    return targets.length > 0;
  }

  private writeNodes({ read, nodes, ancestors }: Target, into: InheritedContext): void {
    for (const node of nodes) {
      if (node.type === 'element') this.write({ read, element: node, ancestors, into });
      else if (node.type !== 'text') this.copy(read.content, node.start, node.end);
      else this.insert(escapeText(node.value), read.content, ancestors.at(-1)?.start ?? 0);
    }
  }

  private keep(move: Move, listing: Listing | undefined): void {
    if (listing) this.listings.set(this.output.text.length, listing);
    // The include that stands for an entity was written for the document, and not for the file that it is traced to.
    const generated = move.read.listings.has(move.element.start);
    this.copy(move.read.content, generated ? move.element.start : this.writeGraft(move).at, move.element.end);
  }

  /** Writes the start tag as far as it needs changes. */
  private writeGraft({ read, element, ancestors, into }: Move): { at: number; around: InheritedContext } {
    let at = element.start;
    if (element === this.main.document.root && this.chain.length === 1) return { at, around: into };
    const { edits, around } = graft(read, element, ancestors, into);
    for (const { start, end, text } of edits) {
      this.copy(read.content, at, start);
      this.insert(text, read.content, start);
      at = end;
    }
    return { at, around };
  }

  private explainMissing(path: string, xpointer: string | undefined, from: ReadDocument, place: () => Place): Problem {
    if (!xpointer || (path !== from.file && !this.context.open(path, place))) return missingFile(path, place());
    const message = `the xpointer "${xpointer}" finds nothing in ${path}; correct it, or add an xi:fallback`;
    return warning('missing-file', message, place());
  }

  private copy(from: Traceable, start: number, end: number): void {
    this.makeRoom(end - start);
    // Text that was apart must not join into "]]>".
    const gap = from.text[start] === ']' ? 1 : 0;
    const closes = start + gap < end && from.text[start + gap] === '>' && from.text[start - 1] === '>';
    if (closes) this.output.insert(gap ? ']&gt;' : '&gt;', from, start).copy(from, start + gap + 1, end);
    else this.output.copy(from, start, end);
  }

  private insert(text: string, from: Traceable, offset: number): void {
    this.makeRoom(text.length);
    this.output.insert(text, from, offset);
  }

  private makeRoom(size: number): void {
    const { bytes } = this.context.limits;
    if (this.output.text.length + size > bytes) throw tooLarge('includes expand past', bytes, this.outermost());
  }
}

function linkTo(path: string, xpointer: string | undefined): string {
  return xpointer ? `${path}#${xpointer}` : path;
}

function countElements(element: XmlElement): number {
  return elementsOf(element).reduce((count, child) => count + countElements(child), 1);
}
