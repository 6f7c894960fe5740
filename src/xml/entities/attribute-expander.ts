import type { Place } from '../../base/problem.js';
import type { AttributeList, Entity } from '../dtd/declarations.js';
import { bareAmpersand, notWellFormed } from '../errors.js';
import { matchAt, REFERENCE, staysAsWritten } from '../scan.js';
import { escapeAttribute } from '../tree/write.js';
import type { EntityChain } from './entity-chain.js';

/** A declared entity, or the characters that a name stands for: '' where it is unknown and that is tolerated. */
type EntityLookup = (name: string, place: () => Place) => Entity | string;

/** An attribute as it goes into a start tag, with a space before it. */
interface Default {
  name: string;
  text: string;
}

const SPECIAL = new RegExp(`${REFERENCE}|[&<"'\\r]`, 'g');

/** Resolves the entities in attribute values. What it gives is still source text, to go between `quote`s. */
export class AttributeExpander {
  private readonly expanded = new Map<string, { value: string; references: number }>();
  private readonly expandedDefaults = new Map<AttributeList, Default[]>();
  private readonly lookUp: EntityLookup;
  private readonly chain: EntityChain;

  constructor(lookUp: EntityLookup, chain: EntityChain) {
    this.lookUp = lookUp;
    this.chain = chain;
  }

  expand(text: string, quote: string, placeAt: (offset: number) => Place): string {
    let value = '';
    let at = 0;
    for (let match = matchAt(SPECIAL, text, at); match; match = matchAt(SPECIAL, text, at)) {
      const { 0: whole, 1: name, index } = match;
      const place = (): Place => placeAt(index);
      const next = name && !staysAsWritten(name) ? this.expandEntity(name, quote, place) : literal(whole, quote, place);
      this.chain.checkSize(value.length + index - at + next.length, place);
      value += text.slice(at, index) + next;
      at = index + whole.length;
    }
    return value + text.slice(at);
  }

  /** Normalizes the value of an attribute whose type is not CDATA. */
  collapse(value: string, place: () => Place): string {
    // What is collapsed away was expanded all the same.
    this.chain.count(value.length, place);
    return value
      .replace(/[\t\n]|&#0*32;|&#x0*20;/g, ' ')
      .replace(/ {2,}/g, ' ')
      .replace(/^ | $/g, '');
  }

  defaults(list: AttributeList, place: () => Place): Default[] {
    const known = this.expandedDefaults.get(list);
    if (known) return known;
    const defaults = [...list.defaults].map(([name, written]) => {
      const value = this.expand(written.text, '"', (offset) => written.placeAt(offset));
      this.chain.count(value.length, place);
      return { name, text: ` ${name}="${list.tokenized.has(name) ? this.collapse(value, place) : value}"` };
    });
    this.expandedDefaults.set(list, defaults);
    return defaults;
  }

  private expandEntity(name: string, quote: string, place: () => Place): string {
    const entity = this.lookUp(name, place);
    if (typeof entity === 'string') return quote === '"' ? escapeAttribute(entity) : escapeInApostrophes(entity);
    if (entity.kind !== 'internal') {
      throw notWellFormed(`the entity &${name}; is a file, which an attribute cannot hold; write its text`, place());
    }
    const expansion =
      this.expanded.get(quote + name) ??
      this.chain.enter(`&${name};`, place, () => this.expand(entity.text, quote, place));
    this.expanded.set(quote + name, expansion);
    this.chain.count(expansion.references, place);
    return expansion.value;
  }
}

function literal(text: string, quote: string, place: () => Place): string {
  if (text === '&') throw bareAmpersand(place());
  if (text === '<') throw notWellFormed('this puts a "<" into an attribute value; write &lt; for it', place());
  if (text === quote) return quote === '"' ? '&quot;' : '&apos;';
  return text === '\r' ? ' ' : text;
}

function escapeInApostrophes(text: string): string {
  return escapeAttribute(text).replaceAll("'", '&apos;');
}
