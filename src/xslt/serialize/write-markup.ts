import { attributeOf, type XmlAttribute, type XmlElement, type XmlNode } from '../../xml/tree/tree.js';
import { RAW_END, RAW_START, REDIRECT_MARK } from '../dialects/signals.js';
import { Escaper } from './escaper.js';
import type { OutputFormat } from './format.js';
import { BLOCKS, BOOLEAN_ATTRIBUTES, URI_ATTRIBUTES, VERBATIM, VOID, XHTML_NS } from './html.js';

const XML_NS = 'http://www.w3.org/XML/1998/namespace';

/** Where in the tree a node is written. */
interface Position {
  depth: number;
  indents: boolean;
  defaultNamespace: string;
  text: 'escaped' | 'cdata' | 'script';
}

/** The methods xml, xhtml and html. */
export function writeMarkup(nodes: XmlNode[], format: OutputFormat): string {
  const body = new MarkupWriter(format).writeTop(nodes);
  return xmlDeclarationOf(format) + body + (body === '' ? '' : format.quirks.ending(format));
}

export function xmlDeclarationOf(format: OutputFormat): string {
  const { declaration, xmlVersion, encoding = format.quirks.encoding, standalone, quirks } = format;
  if (!declaration) return '';
  const more = (encoding ? ` encoding="${encoding}"` : '') + (standalone ? ` standalone="${standalone}"` : '');
  return `<?xml version="${xmlVersion}"${more}?>${quirks.afterDeclaration(format)}`;
}

class MarkupWriter {
  readonly #format: OutputFormat;
  readonly #escaper: Escaper;
  #raw = false;
  #doctypeDone = false;

  constructor(format: OutputFormat) {
    this.#format = format;
    this.#escaper = new Escaper(format);
  }

  writeTop(nodes: XmlNode[]): string {
    const position: Position = { depth: 0, indents: this.#format.indent, defaultNamespace: '', text: 'escaped' };
    return this.#children(nodes, position, undefined);
  }

  #children(all: XmlNode[], outer: Position, parent: XmlElement | undefined): string {
    const nodes = all.filter((node) => node.type !== 'instruction' || !node.target.startsWith(REDIRECT_MARK));
    const isHtml = this.#format.method !== 'xml';
    const hasText = nodes.some((node) => node.type === 'text' && (parent || /\S/.test(node.value)));
    // In XML nothing says where white space is harmless, so none goes anywhere into mixed content.
    const position = hasText && !isHtml && nodes.some(isWords) ? { ...outer, indents: false } : outer;
    const breaks = position.indents && (isHtml || !hasText);
    const isBlock = (node: XmlNode | undefined): boolean =>
      !isHtml || (node?.type === 'element' && BLOCKS.has(this.#htmlName(node)));
    const newLine = (depth: number): string => `\n${' '.repeat(depth * this.#format.indentAmount)}`;

    let text = '';
    let previous = parent as XmlNode | undefined;
    for (const node of nodes) {
      if (breaks && previous && node.type !== 'text' && isBlock(previous) && isBlock(node))
        text += newLine(position.depth);
      text += this.#node(node, position, text);
      previous = node;
    }
    const closes = breaks && parent && nodes.length > 0 && isBlock(previous) && isBlock(parent);
    return closes ? text + newLine(position.depth - 1) : text;
  }

  #node(node: XmlNode, position: Position, before: string): string {
    const escaper = this.#escaper;
    if (node.type === 'element') return this.#doctype(node, before) + this.#element(node, position);
    if (node.type === 'comment') return `<!--${escaper.literal(node.value, 'a comment')}-->`;
    if (node.type === 'text') {
      if (this.#raw) return escaper.raw(node.value);
      if (position.text === 'script') return escaper.plain(node.value);
      return position.text === 'cdata' ? escaper.cdata(node.value) : escaper.text(node.value);
    }
    if (node.target === RAW_START || node.target === RAW_END) {
      this.#raw = node.target === RAW_START;
      return '';
    }
    const inside = escaper.literal(
      node.value ? `${node.target} ${node.value}` : node.target,
      'a processing instruction',
    );
    return this.#format.method === 'html' ? `<?${inside}>` : `<?${inside}?>`;
  }

  #element(element: XmlElement, outer: Position): string {
    const { method, cdata, unindented } = this.#format;
    const html = this.#htmlName(element);
    const isHtml = method === 'html' && html !== '';
    const expanded = `Q{${element.uri}}${element.local}`;
    const name = this.#escaper.literal(element.name, 'a name');
    let start = `<${name}${element.attributes.map((each) => this.#attribute(each, html, isHtml)).join('')}`;
    // Redirects may put an element inside another that it was not made in.
    const declared = element.attributes.find((attribute) => attribute.name === 'xmlns')?.value;
    const defaultNamespace = element.name === element.local ? element.uri : (declared ?? outer.defaultNamespace);
    if (declared === undefined && defaultNamespace !== outer.defaultNamespace) {
      start += ` xmlns="${this.#escaper.attribute(defaultNamespace, false)}"`;
    }
    const keepsSpace =
      VERBATIM.has(html) || unindented.has(expanded) || attributeOf(element, 'space', XML_NS) === 'preserve';
    const isScript = isHtml && (html === 'script' || html === 'style');
    const position: Position = {
      depth: outer.depth + 1,
      indents: outer.indents && !keepsSpace,
      defaultNamespace,
      text: isScript ? 'script' : cdata.has(expanded) && !isHtml ? 'cdata' : 'escaped',
    };
    const content = this.#children(
      html === 'head' ? this.#withContentType(element) : element.children,
      position,
      element,
    );
    if (isHtml && VOID.has(html)) return `${start}>${content}`;
    if (content === '' && method === 'xhtml' && VOID.has(html)) return `${start} />`;
    return content === '' && html === '' && method !== 'xhtml' ? `${start}/>` : `${start}>${content}</${name}>`;
  }

  #attribute({ name, uri, value }: XmlAttribute, element: string, isHtml: boolean): string {
    const known = element !== '' && uri === '' ? name.toLowerCase() : '';
    if (isHtml && BOOLEAN_ATTRIBUTES.has(known) && value.toLowerCase() === known) return ` ${name}`;
    const isUri = this.#format.escapeUris && (URI_ATTRIBUTES.has(known) || (element === 'a' && known === 'name'));
    const text = isUri ? value.normalize('NFC').replace(this.#format.quirks.html.uri, encodeURI) : value;
    return ` ${this.#escaper.literal(name, 'a name')}="${this.#escaper.attribute(text, isHtml)}"`;
  }

  /** The name in lower case of an element that the method treats as HTML; otherwise ''. */
  #htmlName({ uri, local }: XmlElement): string {
    const { method, html5 } = this.#format;
    if (method === 'xml') return '';
    const own = method === 'html' ? '' : XHTML_NS;
    return uri === own || (html5 && (uri === '' || uri === XHTML_NS)) ? local.toLowerCase() : '';
  }

  #withContentType(head: XmlElement): XmlNode[] {
    const { mediaType, encoding = this.#format.quirks.encoding ?? 'UTF-8' } = this.#format;
    if (!mediaType) return head.children;
    const attribute = (name: string, value: string): XmlAttribute => ({ name, local: name, uri: '', value });
    const attributes = [
      attribute('http-equiv', 'Content-Type'),
      attribute('content', `${mediaType}; charset=${encoding}`),
    ];
    const meta = { ...head, name: head.name.replace(/head$/i, 'meta'), local: 'meta', attributes, children: [] };
    const isContentType = (node: XmlNode): boolean =>
      node.type === 'element' &&
      this.#htmlName(node) === 'meta' &&
      attributeOf(node, 'http-equiv')?.toLowerCase() === 'content-type';
    return [meta, ...head.children.filter((child) => !isContentType(child))];
  }

  #doctype(root: XmlElement, before: string): string {
    if (this.#doctypeDone) return '';
    this.#doctypeDone = true;
    const { method, doctypePublic, doctypeSystem, html5, indent, quirks } = this.#format;
    const quoted = (id: string | undefined): string =>
      id === undefined ? '' : id.includes('"') ? ` '${id}'` : ` "${id}"`;
    if (doctypeSystem === undefined && (method !== 'html' || doctypePublic === undefined)) {
      const isPage = html5 && this.#htmlName(root) === 'html' && !/<!doctype/i.test(before);
      return isPage ? `<!DOCTYPE ${root.name}>${indent ? '\n' : ''}` : '';
    }
    const keyword = doctypePublic === undefined ? 'SYSTEM' : 'PUBLIC';
    const name = method === 'html' ? 'html' : root.name;
    return `<!DOCTYPE ${name}${quirks.doctypeGap}${keyword}${quoted(doctypePublic)}${quoted(doctypeSystem)}>\n`;
  }
}

function isWords(node: XmlNode): boolean {
  return node.type === 'text' && /[^ \t\r\n]/.test(node.value);
}
