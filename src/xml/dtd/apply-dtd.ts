import { AttributeExpander } from '../entities/attribute-expander.js';
import { EntityChain } from '../entities/entity-chain.js';
import { standardEntity } from '../entities/standard-entities.js';
import type { XmlLimits } from '../read-options.js';
import { unescapeAttribute } from '../scan.js';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from '../tree/namespaces.js';
import type { XmlAttribute, XmlElement, XmlName, XmlNode } from '../tree/tree.js';
import type { AttributeList, Declarations } from './declarations.js';

/**
 * A new tree with the attribute defaults of the external DTD, and with its types' white space collapsed. The internal
 * subset, which comes first, has been applied already.
 */
export function withDefaults(
  children: readonly XmlNode[],
  { internal, external }: Record<'internal' | 'external', Declarations>,
  limits: XmlLimits,
): XmlNode[] {
  const chain = new EntityChain(limits);
  const expander = new AttributeExpander(
    (name) => internal.entities.get(name) ?? external.entities.get(name) ?? standardEntity(name) ?? `[${name}]`,
    chain,
  );
  const attributesOf = (element: XmlElement, list: AttributeList): Pick<XmlAttribute, 'name' | 'value'>[] => {
    const isOwn = (name: string): boolean => !internal.attributeLists.get(element.name)?.declared.has(name);
    const all = new Map(element.attributes.map(({ name, value }) => [name, value]));
    for (const [name, { text, placeAt }] of list.defaults) {
      if (all.has(name) || !isOwn(name)) continue;
      const value = unescapeAttribute(expander.expand(text, '"', placeAt).replace(/[\t\n]/g, ' '));
      chain.count(value.length, () => placeAt(0));
      all.set(name, value);
    }
    return [...all].map(([name, value]) => ({
      name,
      value: list.tokenized.has(name) && isOwn(name) ? value.replace(/^ +| +$| +(?= )/g, '') : value,
    }));
  };

  // A default may be a namespace declaration, so every name is resolved again.
  const visit = (node: XmlNode, outer: ReadonlyMap<string, string>): XmlNode => {
    if (node.type !== 'element') return node;
    const list = external.attributeLists.get(node.name);
    const given = list ? attributesOf(node, list) : node.attributes;
    const declared = given.filter(({ name }) => /^xmlns(:|$)/.test(name));
    const bindings = declared.map(({ name, value }): [string, string] => [name.slice('xmlns:'.length), value]);
    const scope = bindings.length > 0 ? new Map([...outer, ...bindings]) : outer;
    const attributes = given.flatMap(({ name, value }) => {
      const resolved = resolveName(name, scope, name === 'xmlns' ? XMLNS_NAMESPACE : '');
      return resolved ? { ...resolved, value } : [];
    });
    const name = resolveName(node.name, scope, scope.get('') ?? '');
    return { ...node, ...name, attributes, children: node.children.map((child) => visit(child, scope)) };
  };
  const always = new Map(Object.entries({ xml: XML_NAMESPACE, xmlns: XMLNS_NAMESPACE }));
  return children.map((node) => visit(node, always));
}

/** A new tree without the white space in elements that may hold only elements. */
export function withoutIgnorable(children: readonly XmlNode[], ...subsets: Declarations[]): XmlNode[] {
  const isContent = (node: XmlNode): boolean => node.type !== 'text' || /[^ \t\r\n]/.test(node.value);
  const visit = (node: XmlNode): XmlNode => {
    if (node.type !== 'element') return node;
    const holdsNoText = subsets.some(({ withoutText }) => withoutText.has(node.name));
    return { ...node, children: (holdsNoText ? node.children.filter(isContent) : node.children).map(visit) };
  };
  return children.map(visit);
}

/** Each attribute of the type ID, as `element@attribute`. */
export function idAttributes(...subsets: Declarations[]): string[] {
  return subsets.flatMap(({ attributeLists }) =>
    [...attributeLists].flatMap(([element, { id }]) => (id === undefined ? [] : `${element}@${id}`)),
  );
}

function resolveName(name: string, scope: ReadonlyMap<string, string>, unprefixed: string): XmlName | undefined {
  const colon = name.indexOf(':');
  const uri = colon < 0 ? unprefixed : scope.get(name.slice(0, colon));
  return uri === undefined ? undefined : { name, local: name.slice(colon + 1), uri };
}
