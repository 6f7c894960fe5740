import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { PACKAGE_ROOT } from '../base/package-root.js';

/** A child of `cw:format`: each of its attributes as a list of words. */
export type FormatRule = Partial<Record<string, string[]>>;

/** What a built-in stylesheet says of its vocabulary. stylesheets/common/drop.xsl gives the rules their meaning. */
export interface FormatDeclaration {
  name: string;
  /** The name of the reader stylesheet. */
  reader: string;
  /** That of a stylesheet that names a chapter's link targets, where titles alone will not do. */
  targets?: string;
  images?: FormatRule;
  recognize: FormatRule[];
  lists: FormatRule[];
  skip?: FormatRule;
  opaque?: FormatRule;
  hide?: FormatRule;
}

const FORMAT_ELEMENT = /<cw:format[\s>].*?<\/cw:format>/s;

/** The `cw:format` of each built-in stylesheet that has one, by file name. */
export function readFormatDeclarations(): FormatDeclaration[] {
  const folder = join(PACKAGE_ROOT, 'stylesheets');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.xsl'))
    .sort()
    .flatMap((name) => FORMAT_ELEMENT.exec(readFileSync(join(folder, name), 'utf8')) ?? [])
    .map(parseDeclaration);
}

function parseDeclaration(xml: string): FormatDeclaration {
  const declaration: FormatDeclaration = { name: '', reader: '', recognize: [], lists: [] };
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'cw:format') Object.assign(declaration, { reader: attributes.name }, attributes);
    else if (name === 'cw:recognize') declaration.recognize.push(toRule(attributes));
    else if (name === 'cw:images') declaration.images = toRule(attributes);
    else if (name === 'cw:lists') declaration.lists.push(toRule(attributes));
    else if (name === 'cw:skip') declaration.skip = toRule(attributes);
    else if (name === 'cw:opaque') declaration.opaque = toRule(attributes);
    else if (name === 'cw:hide') declaration.hide = toRule(attributes);
  });
  parser.write(xml).close();
  return declaration;
}

function toRule(attributes: Record<string, string>): FormatRule {
  return Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name, value.trim().split(/\s+/)]));
}
