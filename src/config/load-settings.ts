import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isWithin, realPath } from '../base/confine.js';
import { causeOf, SettingError } from '../base/errors.js';
import { MEGABYTE } from '../base/limits.js';
import type { Rule, Settings } from '../pipeline/settings.js';
import { findBuiltIn } from '../xslt/built-ins.js';
import { flagOf, OPTIONS, type Option, type OptionName, variableOf } from './options.js';
import { type Given, parseOption, readConfig } from './read-config.js';

export type Flags = Partial<Record<OptionName, string | boolean>> & { config?: string; param?: string[] };

export interface AllSettings extends Settings {
  host: string;
  port: number;
  private: boolean;
  readerStylesheet?: string;
  logLevel: string;
}

const CONFIG_NAME = 'catchword.json';

/** Flags come before variables, and those before the configuration file. */
export function loadSettings(flags: Flags): AllSettings {
  const { env } = process;
  const configPath = flags.config ?? (env.CATCHWORD_CONFIG || (existsSync(CONFIG_NAME) ? CONFIG_NAME : undefined));
  const config = configPath === undefined ? {} : readConfig(resolve(configPath));
  const called: Given = {
    ...gather((name) => env[variableOf(name)] || undefined, variableOf),
    ...gather((name) => flags[name], flagOf),
    params: {
      ...readParams(env.CATCHWORD_PARAM?.split('\n'), 'CATCHWORD_PARAM'),
      ...readParams(flags.param, '--param'),
    },
  };
  const all = {
    ...gather((name) => (OPTIONS[name] as Option).default, flagOf),
    ...config,
    ...called,
  } as Required<Given>;
  const rules = [asRule(called), ...(config.rules ?? []), asRule(config)];
  for (const { stylesheet } of rules) if (stylesheet) checkStylesheet(stylesheet);
  if (all.readerStylesheet) checkStylesheet(all.readerStylesheet);
  return {
    ...{ host: all.host, port: all.port, private: all.private, logLevel: all.logLevel },
    inbox: follow(all.inbox),
    data: follow(all.data),
    library: follow(all.library ?? join(all.data, 'library')),
    rules,
    readerStylesheet: all.readerStylesheet,
    limits: {
      bytes: all.maxSize,
      depth: all.maxDepth,
      transformMs: all.transformTimeout,
      memoryMb: Math.round(all.transformMemory / MEGABYTE),
      compileMs: all.compileTimeout,
    },
    workers: all.workers,
    sweepMs: all.sweep,
    settleMs: all.settle,
  };
}

/** Output inside the inbox would be read again for ever, and the data folder inside the library would be served. */
export function checkFolders(settings: Settings): void {
  const apart = [
    ['library', 'inbox'],
    ['data', 'inbox'],
    ['inbox', 'library'],
    ['data', 'library'],
  ] as const;
  for (const [inner, outer] of apart) {
    if (!isWithin(settings[outer], settings[inner])) continue;
    throw new SettingError(
      `--${inner} (${settings[inner]}) cannot be inside --${outer} (${settings[outer]}); keep them apart`,
    );
  }
  for (const name of ['inbox', 'data', 'library'] as const) {
    if (existsSync(settings[name]) && !statSync(settings[name]).isDirectory()) {
      throw new SettingError(`--${name} must be a folder, and ${settings[name]} is not`);
    }
  }
}

function gather(find: (name: OptionName) => string | boolean | undefined, sourceOf: (name: string) => string): Given {
  const entries = Object.entries(OPTIONS).flatMap(([name, option]) => {
    const text = find(name as OptionName);
    return text === undefined ? [] : [[name, parseOption(option, String(text), sourceOf(name), '.')]];
  });
  return Object.fromEntries(entries);
}

function readParams(pairs: string[] = [], source: string): Record<string, string> {
  const entries = pairs.filter(Boolean).map((pair) => {
    const [, name, value] = /^((?:Q?\{[^}]*\})?[^=]+)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw new SettingError(`${source} must be name=value, not "${pair}"`);
    return [name, value];
  });
  return Object.fromEntries(entries);
}

function asRule({ stylesheet, params, collation }: Given): Rule {
  return { stylesheet, params, collation };
}

function checkStylesheet(name: string): void {
  const found = name.startsWith('catchword:') ? findBuiltIn(name) : existsSync(name) && statSync(name).isFile();
  if (!found) throw new SettingError(`there is no stylesheet ${name}`);
}

/** With its links followed, as far as it exists. */
function follow(path: string): string {
  try {
    return realPath(path) ?? join(follow(dirname(path)), basename(path));
  } catch (error) {
    throw new SettingError(`cannot use ${path}: ${causeOf(error)}`);
  }
}
