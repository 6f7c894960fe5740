// Every setting, described once. Loading TypeBox would slow each start by some 300 ms, so commands import only types
// from here, and read the rest from the JSON that `npm run build` makes of it (build-schema.ts, definitions.ts).
import Type, { type Static } from 'typebox';
import { DEFAULT_LIMITS, MEGABYTE } from '../base/limits.js';
import { COLLATIONS } from '../toc/collation.js';
import {
  collation,
  listOf,
  oneOf,
  onOff,
  pairs,
  path,
  redisUrl,
  size,
  stylesheet,
  text,
  time,
  url,
  type ValueType,
  whole,
} from './value-types.js';

export type CommandName = 'serve' | 'build' | 'check' | 'export' | 'inspect' | 'transform' | 'worker';

export interface Usage {
  /** For the help, and for editors. */
  description: string;
  /** As a user would write it. */
  default?: string;
  /** The default is lowered to the number of cores. */
  upToCores?: boolean;
  /** The commands that take its flag. */
  commands: CommandName[];
  /** Commands that accept the flag too but leave it out of their help, so that one line of flags serves several. */
  hiddenIn?: CommandName[];
  /** Names the flag and the variable, where the setting's own name does not. */
  singular?: string;
}

const BUILDING: CommandName[] = ['build', 'check', 'export'];
const EVERY_COMMAND: Pick<Usage, 'commands'> = { commands: ['serve', ...BUILDING, 'inspect', 'transform'] };
const READING_DROPS: Pick<Usage, 'commands'> = { commands: ['serve', ...BUILDING, 'inspect'] };
const PUBLISHING: Pick<Usage, 'commands'> = { commands: ['serve', ...BUILDING] };
const TRANSFORMING: Pick<Usage, 'commands'> = { commands: ['serve', ...BUILDING, 'worker'] };
const SERVING: Pick<Usage, 'commands' | 'hiddenIn'> = { commands: ['serve'], hiddenIn: BUILDING };
const WRITING_PAGES: Pick<Usage, 'commands' | 'hiddenIn'> = {
  commands: ['serve', 'export'],
  hiddenIn: ['build', 'check'],
};

export const SettingsSchema = Type.Object({
  inbox: setting(path('folder'), { description: 'the watched folder', default: './inbox', ...READING_DROPS }),
  data: setting(path('folder'), {
    description: 'where the catalog is kept',
    default: './data',
    ...PUBLISHING,
    hiddenIn: ['inspect', 'transform'],
  }),
  library: setting(path('folder'), {
    description: 'where documents are published (default: DATA/library)',
    ...PUBLISHING,
    hiddenIn: ['inspect'],
  }),
  ignore: setting(listOf(text('glob')), {
    description: 'files and folders of the inbox to pass over',
    ...READING_DROPS,
  }),
  stylesheet: setting(stylesheet(), {
    description: 'transform every XML drop with this, in place of the built-ins',
    ...READING_DROPS,
  }),
  readerStylesheet: setting(stylesheet(), {
    description: 'render chapters for the reader and EPUB with this, in place of the built-ins',
    commands: ['serve', 'check', 'export'],
    hiddenIn: ['build'],
  }),
  baseUrl: setting(url(), { description: 'the public address, which may have a path', ...WRITING_PAGES }),
  siteTitle: setting(text('text'), { description: "the site's name (default: Catchword)", ...WRITING_PAGES }),
  siteCss: setting(path('file'), { description: 'a CSS file that every page loads last', ...WRITING_PAGES }),
  webhook: setting(listOf(url()), { description: 'post each change to this address', ...SERVING }),
  keepChanges: setting(whole(1, 36_500), {
    description: 'for how many days the log of changes is kept',
    default: '90',
    ...PUBLISHING,
  }),
  allowRead: setting(listOf(path('folder')), {
    description: 'a folder that stylesheets may read, besides their own',
    ...EVERY_COMMAND,
  }),
  catalog: setting(listOf(path('file')), {
    description: 'an OASIS XML catalog (default: XML_CATALOG_FILES, else /etc/xml/catalog)',
    ...EVERY_COMMAND,
  }),
  collation: setting(collation(), {
    description: `the order of sort keys: ${COLLATIONS.join(', ')} or a language tag (default: natural)`,
    ...READING_DROPS,
  }),
  parentView: setting(oneOf('view', ['full', 'head']), {
    description: 'how much of a source.xml a stylesheet sees: full, or head for an empty <toc> (default: full)',
    ...READING_DROPS,
  }),
  host: setting(text('address'), { description: 'the address to listen on', default: '127.0.0.1', ...SERVING }),
  port: setting(whole(0, 65_535), { description: 'the port to listen on; 0 for any', default: '4800', ...SERVING }),
  private: setting(onOff(), { description: 'ask for the token on reads too', default: 'false', ...SERVING }),
  sweep: setting(time(1), { description: 'how often the whole inbox is looked through', default: '30s', ...SERVING }),
  settle: setting(time(0), {
    description: 'how long a file that does not parse is given to finish',
    default: '1s',
    ...PUBLISHING,
  }),
  workers: setting(whole(0, 256), {
    description: 'how many transforms run at once on this machine; with --redis, 0 leaves them to the workers',
    default: '3',
    upToCores: true,
    ...TRANSFORMING,
  }),
  redis: setting(redisUrl(), {
    description: 'the Redis through which transforms go to "catchword worker"',
    ...TRANSFORMING,
    hiddenIn: ['inspect'],
  }),
  maxSize: setting(size(1), {
    description: 'the limit on an XML drop, expanded, and on an upload',
    default: `${DEFAULT_LIMITS.bytes / MEGABYTE}MB`,
    ...EVERY_COMMAND,
  }),
  maxDepth: setting(whole(1, 100_000), {
    description: 'the limit on nesting',
    default: String(DEFAULT_LIMITS.depth),
    ...EVERY_COMMAND,
  }),
  maxArchiveSize: setting(size(1), {
    description: 'the limit on an archive, unpacked',
    default: `${DEFAULT_LIMITS.archiveBytes / MEGABYTE / 1024}GB`,
    ...READING_DROPS,
  }),
  maxArchiveFiles: setting(whole(1, 1_000_000), {
    description: 'the limit on the files in an archive',
    default: String(DEFAULT_LIMITS.archiveFiles),
    ...READING_DROPS,
  }),
  transformTimeout: setting(time(1), {
    description: 'the limit on one transform',
    default: `${DEFAULT_LIMITS.transformMs / 1000}s`,
    ...EVERY_COMMAND,
  }),
  transformMemory: setting(size(64 * MEGABYTE), {
    description: 'the limit on one transform or compile',
    default: `${DEFAULT_LIMITS.memoryMb / 1024}GB`,
    ...EVERY_COMMAND,
  }),
  compileTimeout: setting(time(1), {
    description: 'the limit on compiling a stylesheet',
    default: `${DEFAULT_LIMITS.compileMs / 60_000}min`,
    ...EVERY_COMMAND,
  }),
  logLevel: setting(oneOf('level', ['debug', 'info', 'warn', 'error', 'silent']), {
    description: 'debug, info, warn, error or silent',
    default: 'info',
    ...TRANSFORMING,
    hiddenIn: ['inspect'],
  }),
  strict: setting(onOff(), {
    description: 'end with status 1 on a warning too',
    default: 'false',
    commands: [...BUILDING, 'inspect'],
    hiddenIn: ['serve'],
  }),
  params: setting(pairs(), { description: 'a parameter for the stylesheet', singular: 'param', ...EVERY_COMMAND }),
});

/** The settings that a rule can give to the drops that it matches. */
export const RULE_SETTINGS = ['stylesheet', 'params', 'collation', 'parentView'] as const;

/** Each setting's parsed value. */
export type Values = Static<typeof SettingsSchema>;

const Glob = Type.String({ minLength: 1 });
const globs = (description: string) => Type.Union([Glob, Type.Array(Glob, { minItems: 1 })], { description });

const RuleSchema = Type.Partial(
  Type.Object({
    match: globs('the inbox paths that the rule is for, such as "journals/**"'),
    glob: globs('another name for "match"'),
    ...Object.fromEntries(RULE_SETTINGS.map((name) => [name, SettingsSchema.properties[name]])),
  }),
  { additionalProperties: false, anyOf: [{ required: ['match'] }, { required: ['glob'] }] },
);

/** A catchword.json. */
export const ConfigSchema = Type.Partial(
  Type.Object({
    ...SettingsSchema.properties,
    rules: Type.Array(RuleSchema, {
      description: 'settings by inbox path; the first matching rule that gives one decides it',
    }),
    $schema: Type.Unknown({ description: 'where an editor finds this schema' }),
  }),
  { $schema: 'http://json-schema.org/draft-07/schema#', title: 'catchword.json', additionalProperties: false },
);

function setting<Parsed>(type: ValueType<Parsed>, usage: Usage): ValueType<Parsed> & { usage: Usage } {
  const { description, upToCores } = usage;
  return { ...type, ...{ description, default: upToCores ? undefined : usage.default }, usage };
}

/** The schema of catchword.json without Catchword's own keywords, which a strict validator would refuse. */
export function toJsonSchema(): string {
  const isOwn = (key: string): boolean => key === 'usage' || key === 'valueFormat';
  return `${JSON.stringify(ConfigSchema, (key, value) => (isOwn(key) ? undefined : value), 2)}\n`;
}
