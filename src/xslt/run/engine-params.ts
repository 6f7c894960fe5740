import type { XmlDocument } from '../../xml/tree/tree.js';
import { SUPPORT_NS } from '../dialects/signals.js';
import { engine } from '../engine.js';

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
