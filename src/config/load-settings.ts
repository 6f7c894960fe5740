import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { causeOf, SettingError } from '../base/errors.js';
import { isWithin } from '../base/fs/confine.js';
import { statIfThere } from '../base/fs/stamp.js';
import { MEGABYTE } from '../base/limits.js';
import { describePlace, type Place, warning } from '../base/problem.js';
import { followLinks } from '../inbox/inbox-folder.js';
import type { Rule, RulePlaces, Settings } from '../pipeline/settings.js';
import { findBuiltIn } from '../xslt/built-ins.js';
import { checkVariables } from './check-variables.js';
import { DEFINITIONS, type Definition, RULE_MEMBERS } from './definitions.js';
import { faultInCatalog, findCatalogs } from './find-catalogs.js';
import { parseTexts } from './parse-value.js';
import { type Given, readConfig } from './read-config.js';
import type { RULE_SETTINGS, Values } from './schema.js';

/** As Commander gives them. */
export type Flags = Record<string, string | string[] | boolean | undefined> & { config?: string };

type LimitName = 'maxSize' | 'maxDepth' | 'transformTimeout' | 'transformMemory' | 'compileTimeout';
/** The settings that reach the commands in another shape. Any other arrives under its own name. */
type Reshaped = (typeof RULE_SETTINGS)[number] | LimitName | 'sweep' | 'settle';

/** The settings that have no default. */
type Optional = 'readerStylesheet' | 'baseUrl' | 'siteTitle' | 'siteCss';

export interface AllSettings
  extends Settings,
    Omit<Values, Reshaped | keyof Settings | Optional>,
    Partial<Pick<Values, Optional>> {}

const CONFIG_NAME = 'catchword.json';

/** Flags come before variables, and those before the configuration file. */
export function loadSettings(flags: Flags): AllSettings {
  const { env } = process;
  const configPath = flags.config ?? (env.CATCHWORD_CONFIG || (existsSync(CONFIG_NAME) ? CONFIG_NAME : undefined));
  const config = configPath === undefined ? {} : readConfig(resolve(configPath));
  const variables = gather('variable', ({ variable, format }) => {
    const text = env[variable] || undefined;
    return format.collection ? text?.split('\n').filter(Boolean) : text;
  });
  const flagged = gather('flag', ({ name, singular = name }) => flags[singular]);
  const called: Given = { ...variables, ...flagged, params: { ...variables.params, ...flagged.params } };
  const defaults = gather('flag', (definition) => definition.default ?? (definition.format.collection && []));
  const all = { ...defaults, ...config, ...called } as Values;
  // Where a setting stands in the file, unless the call overrides it.
  const placeOf = (name: keyof Values): Place | undefined =>
    name in called ? undefined : config.places?.settings[name];
  const negated = all.ignore.find((glob) => glob.startsWith('!'));
  if (negated)
    throw faultAt(placeOf('ignore'), `--ignore makes no exceptions, as "${negated}" would; name what is to be ignored`);
  const rules = [
    { ...asRule(called), places: placesOfCall(variables, flagged) },
    ...(config.rules ?? []),
    { ...asRule(config), places: config.places },
  ];
  for (const { stylesheet, places } of rules) if (stylesheet) checkStylesheet(stylesheet, places?.settings.stylesheet);
  if (all.readerStylesheet) checkStylesheet(all.readerStylesheet, placeOf('readerStylesheet'));
  for (const folder of all.allowRead) {
    if (!statIfThere(folder)?.isDirectory())
      throw faultAt(placeOf('allowRead'), `--allow-read takes a folder, and ${folder} is none`);
  }
  if (all.siteCss && !statIfThere(all.siteCss)?.isFile())
    throw faultAt(placeOf('siteCss'), `--site-css takes a file, and ${all.siteCss} is none`);
  if (/[?#]|^[^/]*\/\/[^/]*@/.test(all.baseUrl ?? ''))
    throw faultAt(placeOf('baseUrl'), '--base-url cannot have a query, a fragment or a password');
  if (all.workers === 0 && !all.redis)
    throw faultAt(placeOf('workers'), '--workers 0 leaves the transforms to other machines, and so needs --redis');
  const catalogs = findCatalogs(all.catalog, env);
  const areNamed = all.catalog.length > 0 || !!env.XML_CATALOG_FILES;
  const faults = areNamed ? catalogs.flatMap((path) => faultInCatalog(path) ?? []) : [];
  if (faults[0] && all.catalog.length > 0)
    throw faultAt(placeOf('catalog'), `--catalog takes an XML catalog, and ${faults[0]}`);
  const unused = faults.map((fault) =>
    warning('unused-setting', `this is no XML catalog: ${fault}`, { file: 'XML_CATALOG_FILES' }),
  );
  return {
    ...all,
    catalogs,
    workers: Math.max(1, all.workers),
    remoteOnly: all.workers === 0,
    baseUrl: all.baseUrl?.replace(/\/*$/, '/'),
    inbox: resolve(all.inbox),
    data: follow(all.data),
    library: follow(all.library ?? join(all.data, 'library')),
    rules,
    warnings: [...checkVariables(env), ...unused, ...(config.warnings ?? [])],
    limits: {
      bytes: all.maxSize,
      depth: all.maxDepth,
      transformMs: all.transformTimeout,
      memoryMb: Math.round(all.transformMemory / MEGABYTE),
      compileMs: all.compileTimeout,
      archiveBytes: all.maxArchiveSize,
      archiveFiles: all.maxArchiveFiles,
    },
    sweepMs: all.sweep,
    settleMs: all.settle,
  };
}

/** Output inside the inbox would be read again for ever, and the data folder inside the library would be served. */
export function checkFolders(given: Settings): void {
  const settings = { ...given, inbox: follow(given.inbox) };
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

/** Parses what `find` has for each setting. An error names the setting by its `source`. */
function gather(source: 'flag' | 'variable', find: (definition: Definition) => Flags[string]): Given {
  const entries = DEFINITIONS.flatMap((definition) => {
    const found = find(definition);
    if (found === undefined) return [];
    return [[definition.name, parseTexts(definition.format, [found].flat().map(String), definition[source])]];
  });
  return Object.fromEntries(entries);
}

function asRule(given: Given): Rule {
  return Object.fromEntries(
    RULE_MEMBERS.flatMap((name) => (name in given ? [[name, given[name as keyof Given]]] : [])),
  );
}

function placesOfCall(variables: Given, flagged: Given): RulePlaces {
  const placed = ({ params = {} }: Given, file: string) => Object.keys(params).map((name) => [name, { file }]);
  const params = Object.fromEntries([...placed(variables, 'CATCHWORD_PARAM'), ...placed(flagged, '--param')]);
  return { globs: [], settings: {}, params };
}

function checkStylesheet(name: string, place: Place | undefined): void {
  const found = name.startsWith('catchword:') ? findBuiltIn(name) : existsSync(name) && statSync(name).isFile();
  if (!found) throw faultAt(place, `there is no stylesheet ${name}`);
}

function faultAt(place: Place | undefined, message: string): SettingError {
  return new SettingError(place ? `${describePlace(place)}: ${message}` : message);
}

export function follow(path: string): string {
  try {
    return followLinks(path);
  } catch (error) {
    throw new SettingError(`cannot use ${path}: ${causeOf(error)}`);
  }
}
