import type { XmlDocument } from '../../xml/tree/tree.js';
import { SUPPORT_NS } from '../dialects/signals.js';
import { type EngineDocument, engine } from '../engine.js';
import type { ProgramFacts } from '../program.js';
import { XSL_NS } from '../rewrite/module-tree.js';

/** As the XML reader writes those that it keeps. */
const UNPARSED_ENTITY = /<!ENTITY (\S+) SYSTEM "([^"]*)" NDATA /g;

/** Untyped values, so that a parameter's `as` converts them. */
export function toEngineParams(params: Record<string, string>, { text, root }: XmlDocument): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(params)) values[name] = engine.XS.untypedAtomic.fromString(value);
  const entities = [...text.slice(0, root.start).matchAll(UNPARSED_ENTITY)].map(([, name, uri]) => [name, uri]);
  if (entities.length > 0) values[`Q{${SUPPORT_NS}}unparsed-entities`] = JSON.stringify(Object.fromEntries(entities));
  return values;
}

/** For stylesheets/dialects/ids.xsl. */
export function idParams(source: EngineDocument): Record<string, unknown> {
  return { [`Q{${SUPPORT_NS}}source-id`]: engine.XPath.evaluate('generate-id()', source, { resultForm: 'array' })[0] };
}

/** A template's or mode's name, which may have a prefix of the principal module. */
export function expandGivenName(name: string, { namespaces }: ProgramFacts): string {
  if (/^(Q?\{|#)/.test(name)) return name.replace(/^\{/, 'Q{');
  const [, prefix, local] = /^(?:([^:]*):)?(.*)$/s.exec(name) ?? [];
  const uri = prefix === undefined ? '' : new Map(Object.entries({ xsl: XSL_NS, ...namespaces })).get(prefix);
  return uri === undefined ? name : `Q{${uri}}${local}`;
}
