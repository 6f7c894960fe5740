import { startsName } from '../scan.js';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from './namespaces.js';
import type { XmlAttribute } from './tree.js';

interface Hooks {
  /** Asked for a prefix that is not declared. */
  resolvePrefix: ((prefix: string) => string | undefined) | undefined;
  reject(message: string): never;
}

/** The namespaces in force while a document is parsed. Those of saxes are slower, and quadratic in the depth. */
export class NamespaceStack {
  private defaultUri = '';
  private readonly uris = new Map<string, string | undefined>();
  /** The binding that each declaration shadowed, to be restored at the end of its element. */
  private readonly hidden: { depth: number; prefix: string; uri: string | undefined }[] = [];
  private readonly hooks: Hooks;

  constructor(hooks: Hooks) {
    this.hooks = hooks;
  }

  /** Takes in a start tag's declarations, and fills in the `local` and `uri` of its attributes. */
  enter(attributes: XmlAttribute[], depth: number): void {
    for (const attribute of attributes) {
      if (attribute.name === 'xmlns' || attribute.name.startsWith('xmlns:')) this.declare(attribute, depth);
    }
    let prefixed = 0;
    for (const attribute of attributes) {
      const colon = attribute.name.indexOf(':');
      if (colon < 0 || attribute.uri !== '') continue;
      attribute.uri = this.uriOf(attribute.name, colon);
      attribute.local = attribute.name.slice(colon + 1);
      prefixed++;
    }
    if (prefixed > 1 && new Set(attributes.map(({ uri, local }) => `${local} ${uri}`)).size < attributes.length) {
      this.hooks.reject('an attribute is given twice, under two prefixes for one namespace; remove one');
    }
  }

  leave(depth: number): void {
    for (let last = this.hidden.at(-1); last?.depth === depth; last = this.hidden.at(-1)) {
      this.bind(last.prefix, last.uri);
      this.hidden.pop();
    }
  }

  /** Of an element's name, or of an attribute's that has a prefix. `colon` is its index there, or -1. */
  uriOf(name: string, colon: number): string {
    if (colon < 0) return this.defaultUri;
    this.checkName(name, colon);
    const prefix = name.slice(0, colon);
    if (prefix === 'xml') return XML_NAMESPACE;
    return (
      this.uris.get(prefix) ??
      this.hooks.resolvePrefix?.(prefix) ??
      this.hooks.reject(`the prefix "${prefix}" is not declared; add xmlns:${prefix}="…" to the root element`)
    );
  }

  private declare(attribute: XmlAttribute, depth: number): void {
    const { name, value } = attribute;
    if (name !== 'xmlns') this.checkName(name, 'xmlns'.length);
    const prefix = name.slice('xmlns:'.length);
    if (prefix === 'xmlns' || value === XMLNS_NAMESPACE || (prefix === 'xml') !== (value === XML_NAMESPACE)) {
      this.hooks.reject(`${name}="${value}" rebinds what XML reserves; remove it`);
    }
    if (prefix !== '' && value === '') this.hooks.reject(`${name} is empty; give it a namespace, or remove it`);
    attribute.local = prefix || name;
    attribute.uri = XMLNS_NAMESPACE;
    this.hidden.push({ depth, prefix, uri: this.uris.get(prefix) });
    this.bind(prefix, value);
  }

  private bind(prefix: string, uri: string | undefined): void {
    this.uris.set(prefix, uri);
    if (prefix === '') this.defaultUri = uri ?? '';
  }

  private checkName(name: string, colon: number): void {
    if (colon === 0 || name.includes(':', colon + 1) || !startsName(name, colon + 1)) {
      this.hooks.reject(`"${name}" is not a prefix, a colon and a name; rename it`);
    }
  }
}
