import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { causeOf, messageOf, SettingError } from '../base/errors.js';
import type { Rule } from '../pipeline/settings.js';
import { OPTIONS, type Option } from './options.js';

/** Settings from one place, checked. */
export type Given = { [Name in keyof typeof OPTIONS]?: ReturnType<(typeof OPTIONS)[Name]['parse']> } & {
  params?: Record<string, string>;
  rules?: Rule[];
};

const RULE_MEMBERS = ['match', 'glob', 'stylesheet', 'params', 'collation'];

/** Reads a catchword.json. Its paths start at its own folder. */
export function readConfig(path: string): Given {
  const {
    rules = [],
    $schema: _,
    ...settings
  } = membersOf(readJson(path), path, [...Object.keys(OPTIONS), 'params', 'rules', '$schema']);
  if (!Array.isArray(rules)) throw new SettingError(`${path}: "rules" must be a list`);
  const folder = dirname(path);
  return {
    ...readSettings(settings, path, folder),
    rules: rules.map((rule, index) => readRule(rule, `${path}, rule ${index + 1}`, folder)),
  };
}

/** `source` names the place for an error, as in `--port`. */
export function parseOption(option: Option, text: string, source: string, folder: string): unknown {
  try {
    return option.parse(text, folder);
  } catch (error) {
    throw new SettingError(`${source} must be ${messageOf(error)}, not "${text}"`);
  }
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

function readSettings({ params = {}, ...settings }: Record<string, unknown>, source: string, folder: string): Given {
  const textOf = (name: string, value: unknown): string => {
    if (typeof value === 'object') throw new SettingError(`${source}: "${name}" must be text, a number, true or false`);
    return String(value);
  };
  const parsed = Object.entries(settings).map(([name, value]) => [
    name,
    parseOption(OPTIONS[name as keyof typeof OPTIONS], textOf(name, value), `${source}: "${name}"`, folder),
  ]);
  const texts = Object.entries(membersOf(params, `${source}: "params"`)).map(([name, value]) => [
    name,
    textOf(name, value),
  ]);
  return { ...Object.fromEntries(parsed), params: Object.fromEntries(texts) };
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
