import { unescape as decode } from 'node:querystring';
import { XML_NAMESPACE } from '../../xml/tree/namespaces.js';
import { attributeOf, elementsOf, type XmlElement, type XmlNode } from '../../xml/tree/tree.js';
import { escapeAttribute, escapeText, writeAttributes } from '../../xml/tree/write.js';
import * as allowed from './allow-list.js';
import { isRelative, outsideUrl } from './outside-url.js';
import type { Authored, Piece, Rendering, Unresolved } from './render-task.js';

const XHTML = 'http://www.w3.org/1999/xhtml';
const MATHML = 'http://www.w3.org/1998/Math/MathML';

/** The context of an element. */
interface Within {
  link?: boolean;
  math?: boolean;
}

/** Writes a stylesheet's result anew, from what the allow-list names and nothing else. */
export function sanitize(nodes: XmlNode[]): Omit<Rendering, 'stamps'> {
  const writer = new Writer();
  writer.write(nodes, {});
  const root = nodes.find((node) => node.type === 'element');
  const [lang, dir] = ['lang', 'dir'].map((name) => root && allowedValue(root, name, allowed.COMMON_ATTRIBUTES));
  const published = root && /^\d{4}(-\d\d){0,2}$/.exec(attributeOf(root, 'data-published') ?? '')?.[0];
  const { pieces, hasMath, unresolved, unlinked } = writer;
  return { pieces, ids: [...writer.ids], hasMath, unresolved, unlinked, lang, dir, published };
}

class Writer {
  pieces: Piece[] = [];
  readonly ids = new Set<string>();
  readonly unresolved: Unresolved[] = [];
  readonly unlinked: string[] = [];
  hasMath = false;
  /** The ids of the open sections that have had no heading yet. */
  #unheaded = [''];

  write(nodes: XmlNode[], within: Within): void {
    for (const node of nodes) {
      if (node.type === 'text') this.#add(escapeText(node.value));
      else if (node.type === 'element') this.#element(node, within);
    }
  }

  #element(element: XmlElement, within: Within): void {
    const { uri, children } = element;
    const name = element.local.toLowerCase();
    if (allowed.UNSHOWN_ELEMENTS.has(name)) return;
    if (name === 'span' && this.#noteReference(element) && children.length === 0) return;
    const isHtml = (uri === XHTML || uri === '') && allowed.HTML_ELEMENTS.has(name);
    if (within.math ? name !== 'math' && allowed.MATH_ELEMENTS.has(name) : name === 'math') {
      this.hasMath = true;
      const attributes = (within.math ? '' : ` xmlns="${MATHML}"`) + this.#attributes(element, allowed.MATH_ATTRIBUTES);
      this.#wrap(name, attributes, children, { ...within, math: true });
    } else if (within.math) this.write(children, within);
    else if (isHtml) this.#html(name, element, within);
    else {
      const id = this.#attributes(element, allowed.COMMON_ATTRIBUTES, 'id');
      if (id) this.#add(`<span${id}></span>`);
      this.write(children, within);
    }
  }

  /** Says whether the element tells of a reference that is not a link. */
  #noteReference(element: XmlElement): boolean {
    const [missing, href] = [attributeOf(element, 'data-unresolved'), attributeOf(element, 'data-href')];
    if (missing === 'key' || missing === 'file' || missing === 'element')
      this.unresolved.push({ missing, target: attributeOf(element, 'data-target') ?? '', ...authoredOf(element) });
    if (href && isRelative(href)) this.unlinked.push(href);
    return (missing ?? href) !== undefined;
  }

  #html(name: string, element: XmlElement, within: Within): void {
    const common = this.#attributes(element, allowed.COMMON_ATTRIBUTES);
    const own = this.#attributes(element, allowed.OWN_ATTRIBUTES.get(name));
    if (name === 'a') this.#link(element, common, own, within);
    else if (/^h[1-6]$/.test(name)) this.#heading(name, element, common, within);
    else if (name === 'section' || name === 'article') {
      const id = attributeOf(element, 'id');
      if (id) this.#unheaded.push(id);
      this.#wrap(name, common + own, element.children, within);
      if (id && this.#unheaded.at(-1) === id) this.#unheaded.pop();
    } else if (!allowed.EMPTY_ELEMENTS.has(name)) this.#wrap(name, common + own, element.children, within);
    else {
      if (name === 'img') this.#image(element, common, own, within);
      else this.#add(`<${name}${common}${own}/>`);
      this.write(element.children, within);
    }
  }

  #heading(name: string, element: XmlElement, attributes: string, within: Within): void {
    const fragments = [...this.#unheaded, attributeOf(element, 'id') ?? []].flat();
    this.#unheaded = [];
    this.#add(`<${name}${attributes}>`);
    const hasLabel = elementsOf(element).some((child) => hasClass(child, 'label'));
    const content = this.#piecesOf(element, within);
    this.pieces.push({ fragments, content, hasLabel }, `</${name}>`);
  }

  #piecesOf({ children }: XmlElement, within: Within): Piece[] {
    const outer = this.pieces;
    this.pieces = [];
    this.write(children, within);
    const inner = this.pieces;
    this.pieces = outer;
    return inner;
  }

  #link(element: XmlElement, attributes: string, linkAttributes: string, within: Within): void {
    const href = within.link ? '' : (attributeOf(element, 'href')?.trim() ?? '');
    const url = outsideUrl(href);
    if (url) this.#wrap('a', `${attributes} href="${escapeAttribute(url)}"`, element.children, { link: true });
    else if (!isRelative(href)) this.#wrap('span', attributes, element.children, within);
    else {
      const content = this.#piecesOf(element, { link: true });
      // Guessed link text is replaced by the target's title, so it must hold no element that another link points to.
      const guessed = hasClass(element, 'xref') && element.children.every(({ type }) => type === 'text');
      const numbered = hasClass(element, 'numbered') || undefined;
      const elsewhere = attributeOf(element, 'data-elsewhere') !== undefined || undefined;
      this.pieces.push({
        href,
        attributes,
        linkAttributes,
        content,
        guessed,
        numbered,
        elsewhere,
        ...authoredOf(element),
      });
    }
  }

  /** An image on another server is only linked to, so that a page works offline and tells no one who reads it. */
  #image(element: XmlElement, attributes: string, imageAttributes: string, within: Within): void {
    const [src, alt] = [attributeOf(element, 'src')?.trim() ?? '', attributeOf(element, 'alt') ?? ''];
    const [url, data] = [outsideUrl(src), src.replace(/\s/g, '')];
    if (allowed.EMBEDDED_IMAGE.test(data)) {
      this.#add(`<img${attributes}${imageAttributes} src="${data}" alt="${escapeAttribute(alt)}"/>`);
    } else if (url && !within.link) {
      this.#add(`<a${attributes} href="${escapeAttribute(url)}">${escapeText(alt || url)}</a>`);
    } else {
      const base = attributeOf(element, 'data-base');
      this.pieces.push({ src, alt, base, attributes, imageAttributes, ...authoredOf(element) });
    }
  }

  #wrap(name: string, attributes: string, children: XmlNode[], within: Within): void {
    this.#add(`<${name}${attributes}>`);
    this.write(children, within);
    this.#add(`</${name}>`);
  }

  /** Only the first use of an id is kept. */
  #attributes(element: XmlElement, rules: allowed.Allowed | undefined, only?: string): string {
    if (!rules || element.attributes.length === 0) return '';
    const pairs: [string, string][] = [];
    for (const name of new Set(element.attributes.map(({ local }) => local))) {
      const value = allowedValue(element, name, rules);
      if (value === undefined || (only && name !== only) || (name === 'id' && this.ids.has(value))) continue;
      if (name === 'id') this.ids.add(value);
      pairs.push([name, value]);
    }
    return writeAttributes(pairs);
  }

  #add(text: string): void {
    const last = this.pieces.at(-1);
    if (typeof last === 'string') this.pieces[this.pieces.length - 1] = last + text;
    else this.pieces.push(text);
  }
}

function authoredOf(element: XmlElement): Authored {
  const file = attributeOf(element, 'data-in');
  return { written: attributeOf(element, 'data-written'), pulledFrom: file && decode(file) };
}

function hasClass(element: XmlElement, name: string): boolean {
  return attributeOf(element, 'class')?.split(' ').includes(name) ?? false;
}

function allowedValue(element: XmlElement, name: string, rules: allowed.Allowed): string | undefined {
  const value = attributeOf(element, name) ?? attributeOf(element, name, XML_NAMESPACE);
  return value !== undefined && rules.get(name)?.test(value) ? value : undefined;
}
