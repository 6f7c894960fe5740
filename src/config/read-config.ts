import { dirname } from 'node:path';
import { SettingError } from '../base/errors.js';
import { describePlace, type Problem } from '../base/problem.js';
import type { Steps } from '../base/text/json.js';
import { didYouMean, nearMatch } from '../base/text/near-match.js';
import type { Rule, RulePlaces } from '../pipeline/settings.js';
import { CONFIG_MEMBERS, DEFINITIONS, RULE_MEMBERS } from './definitions.js';
import { type JsonFile, readJsonFile } from './json-file.js';
import { parseValue, type ValueFormat } from './parse-value.js';
import type { Values } from './schema.js';

/** Settings from one place, checked. */
export type Given = Partial<Values> & { rules?: Rule[]; places?: RulePlaces; warnings?: Problem[] };

/** Begins the message about what lies some steps into an object: `catchword.json:4:9: rule 1:`. */
type Source = (...steps: Steps) => string;

/** Reads a catchword.json. Its paths start at its own folder. */
export function readConfig(path: string): Given {
  const json = readJsonFile(path);
  const source: Source = (...steps) => `${describePlace(json.placeOf(steps))}:`;
  const { rules = [], ...settings } = membersOf(json.value, 'it', source, CONFIG_MEMBERS);
  if (!Array.isArray(rules)) throw new SettingError(`${source('rules')} "rules" must be a list`);
  const folder = dirname(path);
  return {
    ...readSettings(settings, source, folder),
    rules: rules.map((rule, index) => ({
      ...readRule(rule, (...steps) => `${source('rules', index, ...steps)} rule ${index + 1}:`, folder),
      places: placesIn(json, ['rules', index], rule),
    })),
    places: placesIn(json, [], settings),
    warnings: json.warnings,
  };
}

/** Reads the member `name` of the object at `source`. */
export function readMember(format: ValueFormat, name: string, value: unknown, source: Source, folder: string): unknown {
  const textOf = (item: unknown, place: string): string => {
    if (typeof item === 'object') throw new SettingError(`${place} must be text, a number, true or false`);
    return String(item);
  };
  if (format.collection === 'pairs') {
    const pairs = Object.entries(membersOf(value, `"${name}"`, () => source(name)));
    return Object.fromEntries(pairs.map(([key, item]) => [key, textOf(item, `${source(name, key)} "${key}"`)]));
  }
  const parse = (item: unknown, ...steps: Steps): unknown => {
    const place = `${source(name, ...steps)} "${name}"`;
    return parseValue(format, textOf(item, place), place, folder);
  };
  return format.collection ? [value].flat().map((item, index) => parse(item, index)) : parse(value);
}

function readRule(rule: unknown, source: Source, folder: string): Rule {
  const members = membersOf(rule, 'it', source, RULE_MEMBERS);
  const { glob, match = glob, ...settings } = members;
  const globs = [match].flat();
  const wrong = globs.findIndex((one) => typeof one !== 'string' || one === '');
  if (globs.length === 0 || wrong >= 0) {
    const place = source(globMember(members), wrong);
    throw new SettingError(`${place} "match" must be a glob such as "journals/**", or a list of them`);
  }
  return {
    match: (globs as string[]).map((one) => one.normalize('NFC').replace(/^\.?\//, '')),
    ...readSettings(settings, source, folder),
  };
}

function readSettings({ params = {}, ...members }: Record<string, unknown>, source: Source, folder: string): Given {
  const entries = Object.entries({ ...members, params }).flatMap(([name, value]) => {
    const definition = DEFINITIONS.find((each) => each.name === name);
    return definition ? [[name, readMember(definition.format, name, value, source, folder)]] : [];
  });
  return Object.fromEntries(entries);
}

function membersOf(value: unknown, what: string, source: Source, known?: string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new SettingError(`${source()} ${what} must be a JSON object`);
  }
  const unknown = Object.keys(value).find((name) => known && !known.includes(name));
  if (known && unknown !== undefined) {
    const hint = didYouMean(nearMatch(unknown, known)) || `; there are ${known.join(', ')}`;
    throw new SettingError(`${source(unknown)} there is no setting "${unknown}"${hint}`);
  }
  return value as Record<string, unknown>;
}

function placesIn({ placeOf }: JsonFile, steps: Steps, members: Record<string, unknown>): RulePlaces {
  const at = (...more: Steps) => placeOf([...steps, ...more]);
  const member = globMember(members);
  return {
    rule: at(),
    globs: [members[member] ?? []].flat().map((_, index) => at(member, index)),
    settings: Object.fromEntries(Object.keys(members).map((name) => [name, at(name)])),
    params: Object.fromEntries(Object.keys(members.params ?? {}).map((name) => [name, at('params', name)])),
  };
}

function globMember(rule: Record<string, unknown>): string {
  return 'match' in rule ? 'match' : 'glob';
}
