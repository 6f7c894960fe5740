import { SaxesParser, type SaxesTagPlain } from 'saxes';
import type { Traceable } from '../decode/source.js';
import { notWellFormed, tooDeep } from '../errors.js';
import { explainFailure } from '../explain-failure.js';
import type { SkipRule } from '../read-options.js';
import { AttributeFinder } from './attribute-finder.js';
import { enableFastForward, endOfPlainContent, endOfPlainText } from './fast-forward.js';
import { foldElement } from './fold-element.js';
import { NamespaceStack } from './namespace-stack.js';
import { isInclude } from './namespaces.js';
import type { XmlAttribute, XmlDocument, XmlElement, XmlNode } from './tree.js';

interface TreeOptions {
  skip?: SkipRule;
  depth?: number;
  /** Asked for a prefix that is not declared. */
  resolvePrefix?(prefix: string): string | undefined;
}

export interface BuiltTree {
  document: XmlDocument;
  /** Whether there is an XInclude, be it in a skipped element. */
  hasIncludes: boolean;
}

export function buildTree(source: Traceable, options: TreeOptions): BuiltTree {
  return new TreeBuilder(source, options).build();
}

// Handlers set on a plain SaxesParser overflow its in-object fields, which makes it several times slower.
class TreeBuilder extends SaxesParser<{ xmlns: false; defaultXMLVersion: '1.0'; forceXMLVersion: true }> {
  private readonly source: Traceable;
  private readonly skip: SkipRule | undefined;
  private readonly folding: SkipRule | undefined;
  private readonly wanted: AttributeFinder | undefined;
  private readonly maxDepth: number;
  private readonly namespaces: NamespaceStack;
  private readonly top: XmlNode[] = [];
  private readonly elements: XmlElement[] = [];
  /** Where each open element starts, skipped ones too. */
  private readonly openStarts: number[] = [];
  /** Of the start tag that is being read. */
  private attributes: XmlAttribute[] = [];
  private siblings = this.top;
  /** The depth of the outermost open element that is skipped, or that forbids skipping; 0 for none. */
  private skippedAt = 0;
  private keptAt = 0;
  private markupEnd = 0;
  private hasIncludes = false;
  private ended = false;
  private readonly onText = (value: string): void => this.addText(value);

  constructor(source: Traceable, { skip, depth = Infinity, resolvePrefix }: TreeOptions) {
    // What only XML 1.1 allows could not be put into a book with other chapters.
    super({ xmlns: false, defaultXMLVersion: '1.0', forceXMLVersion: true });
    this.namespaces = new NamespaceStack({
      resolvePrefix,
      reject: (message) => {
        throw notWellFormed(message, source.placeAt(this.openStarts.at(-1) ?? 0));
      },
    });
    this.source = source;
    this.skip = skip?.fold ? undefined : skip;
    this.folding = skip?.fold && skip;
    this.wanted = this.skip?.unlessHolding && new AttributeFinder(source.text, this.skip.unlessHolding);
    this.maxDepth = depth;
    this.on('attribute', ({ name, value }) => this.attributes.push({ name, local: name, uri: '', value }));
    this.on('opentag', (tag) => this.openElement(tag.name));
    this.on('closetag', (tag) => this.closeElement(tag));
    this.on('text', this.onText);
    this.on('cdata', (value) => {
      this.markupEnd = this.position;
      if (this.skippedAt === 0 && value !== '') this.addText(value);
    });
    this.on('doctype', () => {
      this.markupEnd = this.position;
    });
    this.on('xmldecl', () => {
      this.markupEnd = this.position;
    });
    // A comment is reported before its ">" is read.
    this.on('comment', (value) => this.addLeaf({ type: 'comment', value, ...this.takeSpan(this.position + 1) }));
    this.on('processinginstruction', ({ target, body }) => this.addInstruction(target, body));
  }

  build(): BuiltTree {
    const { text } = this.source;
    this.write(text);
    this.ended = true;
    this.close();
    const root = this.top.find((node) => node.type === 'element') as XmlElement;
    return { document: { text, children: this.top, root }, hasIncludes: this.hasIncludes };
  }

  fastForwardFrom(offset: number): number {
    const { text } = this.source;
    if (this.skippedAt === 0 || this.openStarts.length === this.maxDepth) return endOfPlainText(text, offset);
    const end = endOfPlainContent(text, offset);
    this.markupEnd = end;
    return end;
  }

  override fail(reason: string): never {
    const { source, markupEnd, openStarts, ended } = this;
    const offset = ended ? source.text.length : this.position - 1;
    throw explainFailure({ reason, source, offset, markupEnd, openStart: openStarts.at(-1), ended });
  }

  private openElement(name: string): void {
    const { start, end } = this.takeSpan(this.position);
    const depth = this.openStarts.push(start);
    if (depth > this.maxDepth) throw tooDeep('elements', this.maxDepth, this.source.placeAt(start));
    const { attributes } = this;
    this.attributes = [];
    if (attributes.length > 0) this.namespaces.enter(attributes, depth);
    const colon = name.indexOf(':');
    const uri = this.namespaces.uriOf(name, colon);
    const local = name.slice(colon + 1);
    if (isInclude({ name, local, uri })) this.hasIncludes = true;
    if (this.skippedAt !== 0) return;
    if (this.skip && this.keptAt === 0) {
      if (depth > 1 && this.skip.elements.has(local) && !this.wanted?.isIn(name, start)) {
        this.skippedAt = depth;
        this.off('text');
        return;
      }
      if (this.skip.exceptIn.has(local)) this.keptAt = depth;
    }
    const element: XmlElement = {
      type: 'element',
      name,
      local,
      uri,
      attributes,
      children: [],
      start,
      end,
      contentStart: end,
      contentEnd: end,
    };
    this.siblings.push(element);
    this.elements.push(element);
    this.siblings = element.children;
  }

  private closeElement(tag: SaxesTagPlain): void {
    const end = this.position;
    const contentEnd = tag.isSelfClosing ? end : this.source.text.indexOf('<', this.markupEnd);
    // The parser reports the end of an element before it finds that the end tag is another's.
    if (!tag.isSelfClosing && !this.isEndTagOf(tag.name, contentEnd)) this.fail('unexpected close tag.');
    this.markupEnd = end;
    const depth = this.openStarts.length;
    this.openStarts.pop();
    this.namespaces.leave(depth);
    if (this.skippedAt !== 0) {
      if (this.skippedAt !== depth) return;
      this.skippedAt = 0;
      this.on('text', this.onText);
      return;
    }
    if (this.keptAt === depth) this.keptAt = 0;
    const element = this.elements.pop() as XmlElement;
    element.contentEnd = contentEnd;
    element.end = end;
    if (this.folding) foldElement(this.source.text, element, this.elements, this.folding);
    this.siblings = this.elements.at(-1)?.children ?? this.top;
  }

  private isEndTagOf(name: string, start: number): boolean {
    const { text } = this.source;
    const next = text.charCodeAt(start + 2 + name.length);
    return (next === 0x3e || next <= 0x20) && text.startsWith(name, start + 2);
  }

  private addText(value: string): void {
    if (this.siblings === this.top) return;
    const last = this.siblings.at(-1);
    if (last?.type === 'text') last.value += value;
    else this.siblings.push({ type: 'text', value });
  }

  private addInstruction(target: string, value: string): void {
    const { start, end } = this.takeSpan(this.position);
    // The parser lets <?a?b?> pass, which others refuse.
    if (value !== '' && this.source.text[start + 2 + target.length] === '?') {
      this.fail('no space after the target of a processing instruction');
    }
    if (target.includes(':')) this.fail('a colon in the target of a processing instruction');
    this.addLeaf({ type: 'instruction', target, value, start, end });
  }

  private addLeaf(node: XmlNode): void {
    if (this.skippedAt === 0) this.siblings.push(node);
  }

  /** Text holds no "<", so markup starts at the first one since the markup before it. */
  private takeSpan(end: number): { start: number; end: number } {
    const start = this.source.text.indexOf('<', this.markupEnd);
    this.markupEnd = end;
    return { start, end };
  }
}

enableFastForward(TreeBuilder);
