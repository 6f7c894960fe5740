import type { XmlAttribute, XmlDocument, XmlElement, XmlName } from '../../xml/tree/tree.js';
import { escapeAttribute } from '../../xml/tree/write.js';

export const XSL_NS = 'http://www.w3.org/1999/XSL/Transform';
/**
 * Of a working draft. The examples in Xalan's and WebLogic's manuals kept it, and so did stylesheets made from them.
 */
const DRAFT_XSL_NS = 'http://www.w3.org/XSL/Transform/1.0';

/** An element of a stylesheet module, in a form that is easy to change. */
export interface Tag extends XmlName {
  /** By name as written, namespace declarations among them. */
  attributes: Map<string, string>;
  /** The namespaces in scope, by prefix. */
  namespaces: ReadonlyMap<string, string>;
  children: TagContent[];
  line: number;
}

export type TagContent = Tag | string;

export interface Module {
  /** An absolute path, or a built-in's name. */
  name: string;
  root: Tag;
  /** The module that each include, import or `next-in-chain` names. */
  targets: Map<Tag, string>;
  /** An XML catalog led to it, or to a module that imports it. */
  isCataloged?: boolean;
}

export function toTags({ text, root }: XmlDocument): Tag {
  let line = 1;
  let lineEnd = text.indexOf('\n');
  const convert = (element: XmlElement, inherited: ReadonlyMap<string, string>): Tag => {
    for (; lineEnd >= 0 && lineEnd < element.start; lineEnd = text.indexOf('\n', lineEnd + 1)) line++;
    const declared = element.attributes.filter(({ name }) => isDeclaration(name)).map(bindingOf);
    const namespaces = declared.length > 0 ? new Map([...inherited, ...declared]) : inherited;
    const attributes = new Map(
      element.attributes.map(({ name, value }) => [name, isDeclaration(name) ? modern(value) : value]),
    );
    const { name, local, uri } = element;
    const tag: Tag = { name, local, uri: modern(uri), attributes, namespaces, children: [], line };
    if (element === root && uri === DRAFT_XSL_NS && !attributes.has('version')) attributes.set('version', '1.0');
    for (const child of element.children) {
      if (child.type === 'element') tag.children.push(convert(child, namespaces));
      else if (child.type !== 'text') continue;
      else if (typeof tag.children.at(-1) === 'string') tag.children.push(`${tag.children.pop()}${child.value}`);
      else tag.children.push(child.value);
    }
    return tag;
  };
  return convert(root, new Map());
}

/** Puts each start tag on the line that it had, so that the engine's line numbers are the user's. */
export function printModule(root: Tag): string {
  let line = 1;
  const print = (content: TagContent): string => {
    if (typeof content === 'string') return escapeAttribute(content);
    const padding = '\n'.repeat(Math.max(0, content.line - line));
    line += padding.length;
    const attributes = [...content.attributes].map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`);
    return `<${content.name}${padding}${attributes.join('')}>${content.children.map(print).join('')}</${content.name}>`;
  };
  return print(root);
}

/** A new XSLT element that stands where `place` does. */
export function xsl(
  place: Tag,
  local: string,
  attributes: Record<string, string> = {},
  children: TagContent[] = [],
): Tag {
  const { namespaces, line } = place;
  const all = new Map([...declarationsOf(place), ['xmlns:catchword-xsl', XSL_NS], ...Object.entries(attributes)]);
  return { name: `catchword-xsl:${local}`, local, uri: XSL_NS, attributes: all, namespaces, children, line };
}

export function isXsl(content: TagContent | undefined, ...locals: string[]): content is Tag & { uri: typeof XSL_NS } {
  return typeof content === 'object' && content.uri === XSL_NS && locals.includes(content.local);
}

/** A declaration with a `use-when` may be left out by the compiler. */
export function declaresVariable(tag: Tag): boolean {
  return isXsl(tag, 'variable', 'param') && !tag.attributes.has('use-when');
}

export function qualifiedNameOf({ attributes }: Tag): string {
  return attributes.get('name')?.trim() ?? '';
}

export function tagsOf(parent: Tag): Tag[] {
  return parent.children.filter((child) => typeof child !== 'string');
}

export function* descendantsOf(parent: Tag): Generator<Tag> {
  for (const child of tagsOf(parent)) {
    yield child;
    yield* descendantsOf(child);
  }
}

/** Such as `version`, which has no prefix on an XSLT element and XSLT's prefix on any other. */
export function standardAttribute(tag: Tag, local: string): string | undefined {
  if (tag.uri === XSL_NS) return tag.attributes.get(local);
  for (const [name, value] of tag.attributes) {
    if (name.endsWith(`:${local}`) && resolveName(name, tag).uri === XSL_NS) return value;
  }
  return undefined;
}

/** `uri` is undefined where the prefix is not declared. */
export function resolveName(name: string, tag: Tag, unprefixed = ''): { uri: string | undefined; local: string } {
  const [, braced, prefix, local = ''] = /^\s*(?:Q\{(.*)\}|([^:]*):)?(.*?)\s*$/s.exec(name) ?? [];
  return { uri: braced ?? (prefix === undefined ? unprefixed : tag.namespaces.get(prefix)), local };
}

export function expandName(name: string, tag: Tag, unprefixed = ''): string {
  const { uri, local } = resolveName(name, tag, unprefixed);
  return uri === undefined ? name : `Q{${uri}}${local}`;
}

export function isDeclaration(name: string): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

function declarationsOf(tag: Tag): [string, string][] {
  return [...tag.attributes].filter(([name]) => isDeclaration(name));
}

function bindingOf({ name, value }: XmlAttribute): [string, string] {
  return [name.slice('xmlns:'.length), modern(value)];
}

function modern(uri: string): string {
  return uri === DRAFT_XSL_NS ? XSL_NS : uri;
}
