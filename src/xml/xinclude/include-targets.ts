import type { Place } from '../../base/problem.js';
import { loadSource } from '../decode/load-source.js';
import type { Traceable } from '../decode/source.js';
import { explainCharacter } from '../explain-failure.js';
import type { ReadContext } from '../read-context.js';
import { type ReadDocument, readDocument } from '../read-document.js';
import { resolveReference } from '../references.js';
import { FORBIDDEN_CHARACTER } from '../scan.js';
import { attributeOf } from '../tree/tree.js';
import { escapeText } from '../tree/write.js';
import { baseOf } from './graft.js';
import { includeSites } from './include-sites.js';
import type { Selection, XPathPointer } from './selection.js';
import { type Pointer, parsePointers, pointsToRoot, select } from './xpointer.js';

export interface Target extends Selection {
  read: ReadDocument;
}

/** The include that asks for a target. */
export interface Request {
  from: ReadDocument;
  ancestors: readonly string[];
  place(): Place;
}

/** What XIncludes point to, each read once however often it is included. Undefined is a missing target. */
export class IncludeTargets {
  private readonly context: ReadContext;
  private readonly expand: (read: ReadDocument) => ReadDocument;
  private readonly documents = new Map<string, ReadDocument>();
  private readonly texts = new Map<string, Traceable>();
  private readonly seen = new Set<string>();

  /** `expand` gives a document with its own includes expanded. */
  constructor(context: ReadContext, expand: (read: ReadDocument) => ReadDocument) {
    this.context = context;
    this.expand = expand;
  }

  text(path: string, encoding: string | undefined, { place }: Request): Traceable | undefined {
    this.context.record(path, 'text');
    const key = `${encoding} ${path}`;
    const file = this.context.open(path, place);
    if (!file || this.texts.has(key)) return this.texts.get(key);
    const source = loadSource(file.bytes, path, this.context.limits, encoding);
    const forbidden = source.text.search(FORBIDDEN_CHARACTER);
    if (forbidden >= 0) throw explainCharacter(source.text, forbidden, source.placeAt(forbidden));
    const text = { text: escapeText(source.text), placeAt: (): Place => ({ file: path }) };
    this.texts.set(key, text);
    return text;
  }

  whole(path: string, request: Request): Target | undefined {
    const read = this.read(path, 'whole', request);
    return read && { read, nodes: read.document.children, ancestors: [] };
  }

  isWhole(path: string, xpointer: string, place: () => Place): boolean {
    const peek = this.context.peek(path, place);
    return peek !== undefined && pointsToRoot(xpointer, peek);
  }

  /** None where the pointer finds nothing; undefined where Catchword cannot follow a part of it that might. */
  pieces(path: string, xpointer: string, request: Request): Target[] | undefined {
    const pointers = parsePointers(xpointer);
    let isUnderstood = pointers.length > 0;
    for (const pointer of pointers) {
      const targets =
        'xpath' in pointer
          ? this.evaluate(path, pointer, request)
          : [this.search(path, pointer, request, new Set()) ?? []].flat();
      if (targets?.length) return targets;
      isUnderstood &&= targets !== undefined;
    }
    return isUnderstood ? [] : undefined;
  }

  /** A path counts the elements that the target's own includes put there, so those are expanded first. */
  private evaluate(path: string, pointer: XPathPointer, request: Request): Target[] | undefined {
    const isOwn = path === request.from.file;
    const written = isOwn ? request.from : this.read(path, 'piece', request);
    if (!written) return [];
    const read = isOwn || !written.hasIncludes ? written : this.expand(written);
    return this.context.options.selectNodes?.(read.document, pointer)?.map((selection) => ({ read, ...selection }));
  }

  /** An id may be in a file that the target itself includes. */
  private search(path: string, pointer: Pointer, request: Request, searched: Set<string>): Target | undefined {
    if (searched.has(path)) return undefined;
    searched.add(path);
    const read = path === request.from.file ? request.from : this.read(path, 'piece', request);
    if (!read) return undefined;
    const selection = select(read.document.root, pointer);
    if (selection) return { read, ...selection };
    if (pointer.id === undefined || read === request.from) return undefined;
    for (const { include, line } of includeSites(read.document.root)) {
      if (attributeOf(include, 'parse') === 'text' || attributeOf(include, 'xpointer')) continue;
      this.context.budget.repeat(request.place);
      const inner = resolveReference(attributeOf(include, 'href') ?? '', baseOf(read, include, line));
      const target = inner === undefined ? undefined : this.search(inner, pointer, request, searched);
      if (target) return target;
    }
    return undefined;
  }

  private read(path: string, how: 'whole' | 'piece', { from, ancestors, place }: Request): ReadDocument | undefined {
    const { context } = this;
    const source = context.load(path, place);
    const read =
      source &&
      context.remember(this.documents, path, ancestors, () => {
        const made = readDocument(source, { ancestors, outer: from.scope }, context);
        const free = this.seen.has(path) ? 0 : source.text.length;
        context.budget.addText(Math.max(made.content.text.length - free, 0), place);
        this.seen.add(path);
        return made;
      });
    context.record(path, how, read?.document.root.local);
    return read;
  }
}
