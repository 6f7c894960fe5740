// A shadow attribute, such as `_href`, computes another from the static variables. The rewriting must see the result,
// so a small stylesheet with those variables works it out first.
import { attributeOf, elementsOf, type XmlElement } from '../../xml/tree/tree.js';
import {
  expandName,
  type Module,
  qualifiedNameOf,
  standardAttribute,
  type Tag,
  tagsOf,
  XSL_NS,
  xsl,
} from '../rewrite/module-tree.js';

/** Runs a stylesheet from its initial template, and gives the root of the result. */
export type RunProbe = (module: Module) => Promise<XmlElement>;

/** An element with shadow attributes, and the elements around it that may exclude it by `use-when`. */
interface Shadowed {
  tag: Tag;
  around: Tag[];
}

/** Is shown a stylesheet's declarations in order, and replaces their shadow attributes. */
export class ShadowAttributes {
  readonly #run: RunProbe;
  readonly #statics: Tag[] = [];
  readonly #certain = new Set<string>();

  constructor(run: RunProbe) {
    this.#run = run;
  }

  /** A static variable or parameter. `around` are the includes and imports that led to its module. */
  declare(tag: Tag, around: Tag[]): void {
    const name = expandName(qualifiedNameOf(tag), tag);
    // The declarations of one name must agree, so the first stands for all.
    if (this.#certain.has(name)) return;
    const conditions = [...around, tag].flatMap((each) => standardAttribute(each, 'use-when') ?? []);
    const copy = standingAlone(tag);
    if (conditions.length === 0) this.#certain.add(name);
    else copy.attributes.set('use-when', conditions.map((each) => `(${each})`).join(' and '));
    this.#statics.push(copy);
  }

  /** Those of these elements of a module, and with `deep` of all inside them. */
  async resolve(module: Module, tags: Tag[], around: Tag[], deep: boolean): Promise<void> {
    const found = tags.flatMap((tag) => findShadowed(tag, around, deep));
    if (found.length === 0) return;
    const { root } = module;
    const results = xsl(root, 'element', { name: 'values' }, found.map(probeOf));
    const start = xsl(root, 'template', { name: `Q{${XSL_NS}}initial-template` }, [results]);
    const probe = xsl({ ...root, line: 1 }, 'stylesheet', { version: '3.0' }, [...this.#statics, start]);
    const values = elementsOf(await this.#run({ name: module.name, root: probe, targets: new Map() }));
    for (const value of values) {
      const attribute = (name: string): string => attributeOf(value, name) ?? '';
      found[Number(attribute('index'))]?.tag.attributes.set(attribute('name').slice(1), attribute('value'));
    }
    for (const { tag } of found) for (const [name] of shadowsOf(tag)) tag.attributes.delete(name);
  }
}

function shadowsOf(tag: Tag): [string, string][] {
  return tag.uri === XSL_NS ? [...tag.attributes].filter(([name]) => /^_[^:]+$/.test(name)) : [];
}

function findShadowed(tag: Tag, around: Tag[], deep: boolean): Shadowed[] {
  const own = shadowsOf(tag).length > 0 ? [{ tag, around }] : [];
  const inside = standardAttribute(tag, 'use-when') === undefined ? around : [...around, tag];
  return deep ? [...own, ...tagsOf(tag).flatMap((child) => findShadowed(child, inside, true))] : own;
}

function probeOf({ tag, around }: Shadowed, index: number): Tag {
  const values = shadowsOf(tag).map(([name, value]): Tag => {
    const attributes = new Map(Object.entries({ index: String(index), name, value }));
    return standingAlone({ ...tag, name: 'value', local: 'value', uri: '', attributes, children: [] });
  });
  const within = (children: Tag[], outer: Tag): Tag[] => {
    const condition = standardAttribute(outer, 'use-when');
    if (condition === undefined) return children;
    return [standingAlone(xsl(outer, 'if', { test: 'true()', 'use-when': condition }, children))];
  };
  return xsl(tag, 'if', { test: 'true()' }, [...around, tag].reduceRight(within, values));
}

/** A copy that declares every namespace that it has in scope. */
function standingAlone(tag: Tag): Tag {
  const declarations = [...tag.namespaces].map(([prefix, uri]): [string, string] => [
    prefix ? `xmlns:${prefix}` : 'xmlns',
    uri,
  ]);
  return { ...tag, attributes: new Map([...declarations, ...tag.attributes]) };
}
