import { CATCHWORD_NS } from '../../base/names.js';
import { attributeOf, elementsOf, textOf, type XmlElement } from '../../xml/tree/tree.js';
import { escapeText } from '../../xml/tree/write.js';
import { collapseSpace, type TitlePart } from '../entry.js';
import { plainAttributes } from '../parent/book-metadata.js';
import { decides, type Filter, isExcluded } from './conditions.js';

/** What a book makes of a title. */
export interface TitleContext {
  keys?: Record<string, string>;
  scope?: string;
  filters?: readonly Filter[];
  findTarget?(id: string): TitlePart[] | undefined;
}

export interface Title {
  title: string;
  titleHtml?: string;
}

/** The only markup that a title can have: these elements, with no attribute. */
const INLINE_ELEMENTS = new Set('b cite code em i kbd q s samp small span strong sub sup u var'.split(' '));

export function hasTitleParts(title: XmlElement): boolean {
  return elementsOf(title).some(({ uri }) => uri === CATCHWORD_NS);
}

export function readTitleParts(parent: XmlElement): TitlePart[] {
  return parent.children.map((node) => {
    if (node.type !== 'element' || node.uri !== CATCHWORD_NS) return { text: textOf(node) };
    const content = hasTitleParts(node) ? { parts: readTitleParts(node) } : { text: textOf(node) };
    if (node.local === 'if') return { ...content, conditions: Object.fromEntries(plainAttributes(node)) };
    if (node.local === 'ref') return { ...content, ref: attributeOf(node, 'id') };
    return { ...content, [node.local === 'inline' ? 'inline' : 'key']: attributeOf(node, 'name') };
  });
}

/** A title as it reads in a book. */
export function resolveTitle(parts: TitlePart[], context: TitleContext): Title {
  /** `followed` holds the references that led here, since titles may refer to each other. */
  const write = (part: TitlePart, followed: string[]): string => {
    const { text = '', inline = '', conditions, key, ref } = part;
    if (conditions && isExcluded(conditions, context.filters ?? [])) return '';
    const keyText = key === undefined ? undefined : findKey(key, context);
    if (keyText !== undefined) return escapeText(keyText);
    const target = ref === undefined || followed.includes(ref) ? undefined : context.findTarget?.(ref);
    const inside = target && ref !== undefined ? [...followed, ref] : followed;
    const html = (target ?? part.parts)?.map((inner) => write(inner, inside)).join('') ?? escapeText(text);
    if (!INLINE_ELEMENTS.has(inline)) return html;
    // White space goes outside the tags, where it collapses with its neighbours.
    return html.replace(/^(\s*)(\S(?:.*\S)?)/s, `$1<${inline}>$2</${inline}>`);
  };
  const html = collapseSpace(write({ parts }, []).replaceAll('&#13;', ' '));
  const title = html
    .replace(/<[^>]*>/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&');
  return html.includes('<') ? { title, titleHtml: html } : { title };
}

/** The ids that a title refers to. */
export function referencesIn(parts: TitlePart[]): string[] {
  return parts.flatMap(({ ref, parts: inner = [] }) => [ref ?? [], referencesIn(inner)].flat());
}

export function refersElsewhere(parts: TitlePart[]): boolean {
  return referencesIn(parts).length > 0;
}

/** An attribute by which neighbouring phrases of a title differ, where the filters keep both and have no rule for it. */
export function findAlternatives(parts: TitlePart[], filters: readonly Filter[]): string | undefined {
  const shown = parts.filter(({ conditions, text, key, ref }) =>
    conditions ? !isExcluded(conditions, filters) : text?.trim() !== '' || key || ref,
  );
  for (const [index, { conditions = {}, parts: inner = [] }] of shown.entries()) {
    const before = shown[index - 1]?.conditions ?? {};
    const differs = (name: string): boolean => Object.hasOwn(before, name) && before[name] !== conditions[name];
    const isOpen = (name: string): boolean => !filters.some((filter) => decides(filter, name));
    const found =
      Object.keys(conditions).find((name) => differs(name) && isOpen(name)) ?? findAlternatives(inner, filters);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** A definition in an outer scope overrides one in an inner scope. */
function findKey(key: string, { keys = {}, scope = '' }: TitleContext): string | undefined {
  const prefixes = ['', ...[...scope.matchAll(/\./g)].map(({ index }) => scope.slice(0, index + 1))];
  const name = prefixes.map((prefix) => prefix + key).find((qualified) => Object.hasOwn(keys, qualified));
  return name === undefined ? undefined : keys[name];
}
