import type { ReadPlan, SkipRule, XmlPeek } from '../xml/read-options.js';
import { type FormatDeclaration, type FormatRule, readFormatDeclarations } from './declarations.js';
import { isXmlName } from './extensions.js';

export interface Format {
  name: string;
  /** Such as `catchword:docbook.xsl`. */
  stylesheet: string;
  /** Such as `catchword:reader/docbook.xsl`. */
  reader: string;
  /** The stylesheet that gives the text of a reference to each id of a chapter. */
  targets?: string;
  /** The names, in lower case, of the folders in which its toolchains keep images. */
  imageFolders?: string[];
  /** What its stylesheet only copies. */
  opaque?: FormatRule;
}

interface KnownFormat {
  format: Format;
  declaration: FormatDeclaration;
  skip?: SkipRule;
}

interface Registry {
  byName: Map<string, KnownFormat>;
  /** Highest priority first. */
  signs: { rule: FormatRule; format: Format }[];
}

let loaded: Registry | undefined;

export function recognizeFormat(peek: XmlPeek): Format | undefined {
  return registry().signs.find(({ rule }) => recognizes(rule, peek))?.format;
}

/** What no output shows of a document, by the `cw:hide` of its format. Without a document, that of every format. */
export function hideRules(peek?: XmlPeek): FormatRule[] {
  const { byName } = registry();
  const formats = peek ? [byName.get(recognizeFormat(peek)?.name ?? '')] : [...byName.values()];
  return formats.map((known) => known?.declaration.hide).filter((rule) => rule !== undefined);
}

/** How to read a drop for its built-in stylesheet. `skip` and `anyRoot` do not hold for a stylesheet that imports that one. */
export function readPlan(format: Format, peek: XmlPeek): ReadPlan {
  const known = registry().byName.get(format.name);
  if (!known) return {};
  const { declaration, skip } = known;
  const plan: ReadPlan = {};
  if (skip && !declaration.skip?.['unless-root']?.includes(peek.local)) plan.skip = skip;
  const rules = declaration.lists.filter((rule) => fitsRoot(rule, peek));
  if (rules.length > 0) {
    // An asset has no entry to list, so a chapter under such a name is expanded, and split off like an inline one.
    plan.lists = (ancestors, target, path) =>
      (!target || isXmlName(path)) && rules.some((rule) => lists(rule, ancestors, target));
    if (rules.length === 1 && rules[0]?.['any-root']) plan.anyRoot = rules[0].divisions;
  }
  return plan;
}

/** The same for a caller that puts back, in the results, the text that stand-ins hold the place of. */
export function foldingReadPlan(format: Format, peek: XmlPeek): ReadPlan {
  const plan = readPlan(format, peek);
  const { skip, declaration } = registry().byName.get(format.name) ?? {};
  const { 'fold-in': parents, 'unless-root': roots } = declaration?.skip ?? {};
  if (plan.skip || !skip || !parents) return plan;
  return { ...plan, skip: { ...skip, fold: { in: new Set(parents), within: new Set(roots) } } };
}

function recognizes(
  { namespace = [''], root, doctype, attribute, containing, child }: FormatRule,
  peek: XmlPeek,
): boolean {
  if (root && !root.includes(peek.local)) return false;
  if (!namespace.includes(peek.uri) && !namespace.includes('#any')) return false;
  if (doctype && !wordsOf(peek.doctype).some((word) => doctype.includes(word))) return false;
  if (attribute && !attribute.some((name) => holds(peek.attributes[name], containing))) return false;
  if (!child) return true;
  const children = peek.children();
  return children.length > 0 ? children.some((name) => child.includes(name)) : child.includes('#none');
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().split(/[^a-z]+/);
}

function holds(value: string | undefined, parts: string[] = ['']): boolean {
  return value !== undefined && parts.some((part) => value.includes(part));
}

function fitsRoot({ root, attribute, is }: FormatRule, { local, attributes }: XmlPeek): boolean {
  if (root && !root.includes(local)) return false;
  return attribute?.some((name) => is?.includes(attributes[name] ?? '')) ?? true;
}

function lists(rule: FormatRule, ancestors: readonly string[], target: XmlPeek | undefined): boolean {
  if (!ancestors.every((name) => rule.in?.includes(name))) return false;
  if (rule.parent && !rule.parent.includes(ancestors.at(-1) ?? '')) return false;
  return target === undefined || (rule.divisions?.includes(target.local) ?? false);
}

function registry(): Registry {
  loaded ??= buildRegistry(readFormatDeclarations().map(toKnownFormat));
  return loaded;
}

function buildRegistry(formats: KnownFormat[]): Registry {
  const priority = (rule: FormatRule): number => Number(rule.priority?.[0] ?? 0);
  return {
    byName: new Map(formats.map((known) => [known.format.name, known])),
    signs: formats
      .flatMap(({ format, declaration }) => declaration.recognize.map((rule) => ({ rule, format })))
      .sort((a, b) => priority(b.rule) - priority(a.rule)),
  };
}

function toKnownFormat(declaration: FormatDeclaration): KnownFormat {
  const { name, reader, targets, images, skip, opaque } = declaration;
  return {
    format: {
      name,
      stylesheet: `catchword:${name}.xsl`,
      reader: `catchword:reader/${reader}.xsl`,
      targets: targets && `catchword:reader/${targets}.xsl`,
      imageFolders: images?.folders,
      opaque,
    },
    declaration,
    skip: skip && {
      elements: new Set(skip.elements),
      exceptIn: new Set(skip['except-in']),
      unlessHolding: skip['unless-holding'],
    },
  };
}
