import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { causeOf, SettingError } from '../base/errors.js';
import type { Rule } from '../pipeline/settings.js';
import { CONFIG_MEMBERS, DEFINITIONS, RULE_MEMBERS } from './definitions.js';
import { parseValue, type ValueFormat } from './parse-value.js';
import type { Values } from './schema.js';

/** Settings from one place, checked. */
export type Given = Partial<Values> & { rules?: Rule[] };

/** Reads a catchword.json. Its paths start at its own folder. */
export function readConfig(path: string): Given {
  const { rules = [], ...settings } = membersOf(readJson(path), path, CONFIG_MEMBERS);
  if (!Array.isArray(rules)) throw new SettingError(`${path}: "rules" must be a list`);
  const folder = dirname(path);
  return {
    ...readSettings(settings, path, folder),
    rules: rules.map((rule, index) => readRule(rule, `${path}, rule ${index + 1}`, folder)),
  };
}

/** Reads the member `name` of the object that `source` names. */
export function readMember(format: ValueFormat, name: string, value: unknown, source: string, folder: string): unknown {
  const place = `${source}: "${name}"`;
  const textOf = (key: string, item: unknown): string => {
    if (typeof item === 'object') throw new SettingError(`${source}: "${key}" must be text, a number, true or false`);
    return String(item);
  };
  if (format.collection === 'pairs') {
    return Object.fromEntries(Object.entries(membersOf(value, place)).map(([key, item]) => [key, textOf(key, item)]));
  }
  const parse = (item: unknown): unknown => parseValue(format, textOf(name, item), place, folder);
  return format.collection ? [value].flat().map(parse) : parse(value);
}

function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, ''));
  } catch (error) {
    throw new SettingError(`cannot read ${path}: ${causeOf(error).replace(/\s+/g, ' ')}`);
  }
}

function readRule(rule: unknown, source: string, folder: string): Rule {
  const { glob, match = glob, ...settings } = membersOf(rule, source, RULE_MEMBERS);
  const globs = [match].flat();
  if (globs.length === 0 || !globs.every((one) => typeof one === 'string' && one !== '')) {
    throw new SettingError(`${source}: "match" must be a glob such as "journals/**", or a list of them`);
  }
  return {
    match: (globs as string[]).map((one) => one.normalize('NFC').replace(/^\.?\//, '')),
    ...readSettings(settings, source, folder),
  };
}

function readSettings({ params = {}, ...members }: Record<string, unknown>, source: string, folder: string): Given {
  const entries = Object.entries({ ...members, params }).flatMap(([name, value]) => {
    const definition = DEFINITIONS.find((each) => each.name === name);
    return definition ? [[name, readMember(definition.format, name, value, source, folder)]] : [];
  });
  return Object.fromEntries(entries);
}

function membersOf(value: unknown, source: string, known?: string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new SettingError(`${source} must be a JSON object`);
  }
  const unknown = Object.keys(value).find((name) => known && !known.includes(name));
  if (unknown !== undefined)
    throw new SettingError(`${source}: there is no setting "${unknown}"; there are ${known?.join(', ')}`);
  return value as Record<string, unknown>;
}
