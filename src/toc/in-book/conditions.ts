import { hashOf } from '../../base/hash.js';
import { attributeOf, elementsOf, type XmlElement } from '../../xml/tree/tree.js';

/** The attributes of one element that a filter may test, by name. */
export type ConditionValues = Record<string, string>;

/** Says which conditional text a book leaves out. stylesheets/common/drop.xsl describes it. */
export interface Filter {
  /** The attributes that a rule without `attribute` applies to. */
  attributes: string[];
  /** Between an attribute's values. White space by default. */
  separator?: string;
  /** A value may hold groups, such as `database(a b)`. */
  groups?: boolean;
  rules: { attribute?: string; value?: string; exclude: boolean }[];
}

const GROUP = /([^\s()]+)\(([^()]*)\)/g;

export function readFilter(element: XmlElement): Filter {
  return {
    attributes: attributeOf(element, 'attributes')?.match(/\S+/g) ?? [],
    separator: attributeOf(element, 'separator') || undefined,
    groups: attributeOf(element, 'groups') === 'true' || undefined,
    rules: elementsOf(element).map((prop) => ({
      attribute: attributeOf(prop, 'att') || undefined,
      value: attributeOf(prop, 'val') || undefined,
      exclude: attributeOf(prop, 'action') === 'exclude',
    })),
  };
}

/** Reads an entry's `cw:if`. A person's or another stylesheet's attribute of that name states no condition. */
export function readConditions(json: string): ConditionValues[] | undefined {
  try {
    const list: object[] = JSON.parse(json);
    return list.map((one) => Object.fromEntries(Object.entries(one).map(([name, value]) => [name, String(value)])));
  } catch {
    return undefined;
  }
}

export function isLeftOut({ conditions }: { conditions?: ConditionValues[] }, filters: readonly Filter[]): boolean {
  return conditions?.some((one) => isExcluded(one, filters)) ?? false;
}

const ids = new WeakMap<readonly Filter[], string>();

/** A short hash. Thousands of entries may share the filters, so it is made once. */
export function idOfFilters(filters: readonly Filter[]): string {
  const id = ids.get(filters) ?? hashOf(JSON.stringify(filters)).slice(0, 22);
  ids.set(filters, id);
  return id;
}

/** Some filter excludes every value of some attribute, or of some group in one. */
export function isExcluded(conditions: ConditionValues, filters: readonly Filter[]): boolean {
  return filters.some((filter) =>
    Object.entries(conditions).some(
      ([attribute, text]) =>
        decides(filter, attribute, text) &&
        groupsIn(text, filter).some(
          ([group, values]) => values.length > 0 && values.every((value) => excludes(filter, attribute, group, value)),
        ),
    ),
  );
}

/** The filter has a rule that may apply to this attribute. */
export function decides({ attributes, rules, groups }: Filter, attribute: string, text = ''): boolean {
  const isCondition = attributes.includes(attribute);
  if (isCondition && groups && text.includes('(')) return true;
  return rules.some((rule) => (rule.attribute === undefined ? isCondition : rule.attribute === attribute));
}

/** The values by group. Those in no group are under `undefined`, and groups of one name are one. */
function groupsIn(text: string, { groups, separator }: Filter): [string | undefined, string[]][] {
  const split = (values: string): string[] => values.split(separator ?? /\s+/).flatMap((value) => value.trim() || []);
  if (!groups || !text.includes('(')) return [[undefined, split(text)]];
  const found = new Map<string | undefined, string[]>([[undefined, split(text.replace(GROUP, ' '))]]);
  for (const [, name, values = ''] of text.matchAll(GROUP))
    found.set(name, [...(found.get(name) ?? []), ...split(values)]);
  return [...found];
}

/** The most specific rule decides, and among equals the first. */
function excludes({ rules, attributes }: Filter, attribute: string, group: string | undefined, value: string): boolean {
  const find = (name?: string, said?: string): boolean | undefined =>
    rules.find((rule) => rule.attribute === name && rule.value === said)?.exclude;
  const named =
    group === undefined
      ? find(attribute, value)
      : (find(group, value) ?? find(attribute, value) ?? find(attribute, group) ?? find(group));
  return named ?? find(attribute) ?? (attributes.includes(attribute) && find() === true);
}
