// The engine's id() knows the attributes `id` and `xml:id`. stylesheets/dialects/declared-ids.xsl asks here for the rest.
import type { XmlElement, XmlNode } from '../../xml/tree/tree.js';

/** An element's place: its number among the elements of its parent, after that of each ancestor. */
type Steps = number[];

export function asksForIds({ protocol, host }: URL): boolean {
  return protocol === 'catchword:' && host === 'ids';
}

/** The ids of one run's documents. */
export class DeclaredIds {
  readonly #indexes = new Map<string, () => Map<string, Steps>>();

  /** `declared` has each attribute of the type ID as `element@attribute`. */
  add(uri: string, children: readonly XmlNode[], declared: readonly string[]): void {
    const others = new Set(declared.filter((name) => !/@(xml:)?id$/.test(name)));
    if (others.size === 0) return;
    let index: Map<string, Steps> | undefined;
    this.#indexes.set(uri, () => (index ??= indexIds(children, others)));
  }

  /** The places of the elements that the URL asks for, as JSON. */
  answer({ searchParams }: URL): string {
    const index = this.#indexes.get(searchParams.get('document') ?? '')?.();
    const wanted = searchParams.get('ids')?.match(/[^ \t\r\n]+/g) ?? [];
    return JSON.stringify(wanted.map((id) => index?.get(id)).filter(Boolean));
  }
}

function indexIds(top: readonly XmlNode[], declared: ReadonlySet<string>): Map<string, Steps> {
  const index = new Map<string, Steps>();
  const visit = (nodes: readonly XmlNode[], above: Steps): void => {
    const elements = nodes.filter((node): node is XmlElement => node.type === 'element');
    for (const [place, { name, attributes, children }] of elements.entries()) {
      const steps = [...above, place + 1];
      const id = attributes.find((attribute) => declared.has(`${name}@${attribute.name}`))?.value.trim();
      if (id !== undefined && !index.has(id)) index.set(id, steps);
      visit(children, steps);
    }
  };
  visit(top, []);
  return index;
}
