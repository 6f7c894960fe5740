import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { DEFAULT_LIMITS, MEGABYTE } from '../base/limits.js';
import { COLLATIONS } from '../toc/collation.js';

/** One setting, be it given as a flag, a CATCHWORD_* variable or a member of catchword.json. */
export interface Option<Value = unknown> {
  /** Names the flag's value in the help. A switch has none. */
  value?: string;
  help: string;
  /** As a user would write it. */
  default?: string;
  /** Throws an Error that says what it should be. `folder` is where a relative path starts. */
  parse(text: string, folder: string): Value;
}

const SIZES = { '': MEGABYTE, b: 1, kb: 1024, mb: MEGABYTE, gb: 1024 * MEGABYTE };
const TIMES = { '': 1000, ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 };
/** A longer wait overflows a timer. */
const LONGEST_MS = 2 ** 31 - 1;

const path = (text: string, folder: string): string => resolve(folder, given(text));
const stylesheet = (text: string, folder: string): string =>
  text.startsWith('catchword:') ? text : path(text, folder);
const size =
  (least: number) =>
  (text: string): number =>
    measure(text, SIZES, least, 2 ** 40, `a size such as 64MB${least > 1 ? `, of ${least / MEGABYTE}MB or more` : ''}`);
const time =
  (least: number) =>
  (text: string): number =>
    measure(text, TIMES, least, LONGEST_MS, 'a time such as 30s or 500ms');

export const OPTIONS = {
  inbox: { value: 'folder', help: 'the watched folder', default: './inbox', parse: path },
  data: { value: 'folder', help: 'where the catalog is kept', default: './data', parse: path },
  library: { value: 'folder', help: 'where documents are published (default: DATA/library)', parse: path },
  stylesheet: {
    value: 'file',
    help: 'transform every XML drop with this, in place of the built-ins',
    parse: stylesheet,
  },
  readerStylesheet: {
    value: 'file',
    help: 'render chapters for the reader and EPUB with this, in place of the built-ins',
    parse: stylesheet,
  },
  collation: {
    value: 'name',
    help: `the order of sort keys: ${COLLATIONS.join(', ')} (default: natural)`,
    parse: oneOf(COLLATIONS),
  },
  host: { value: 'address', help: 'the address to listen on', default: '127.0.0.1', parse: given },
  port: { value: 'number', help: 'the port to listen on; 0 for any', default: '4800', parse: whole(0, 65_535) },
  private: { help: 'ask for the token on reads too', default: 'false', parse: truth },
  sweep: { value: 'time', help: 'how often the whole inbox is looked through', default: '30s', parse: time(1) },
  settle: {
    value: 'time',
    help: 'how long a file that does not parse is given to finish',
    default: '1s',
    parse: time(0),
  },
  workers: {
    value: 'number',
    help: 'how many transforms run at once',
    default: String(Math.min(availableParallelism(), 3)),
    parse: whole(1, 256),
  },
  maxSize: {
    value: 'size',
    help: 'the limit on an XML drop, expanded, and on an upload',
    default: `${DEFAULT_LIMITS.bytes / MEGABYTE}MB`,
    parse: size(1),
  },
  maxDepth: {
    value: 'number',
    help: 'the limit on nesting',
    default: String(DEFAULT_LIMITS.depth),
    parse: whole(1, 100_000),
  },
  transformTimeout: {
    value: 'time',
    help: 'the limit on one transform',
    default: `${DEFAULT_LIMITS.transformMs / 1000}s`,
    parse: time(1),
  },
  transformMemory: {
    value: 'size',
    help: 'the limit on one transform or compile',
    default: `${DEFAULT_LIMITS.memoryMb / 1024}GB`,
    parse: size(64 * MEGABYTE),
  },
  compileTimeout: {
    value: 'time',
    help: 'the limit on compiling a stylesheet',
    default: `${DEFAULT_LIMITS.compileMs / 60_000}min`,
    parse: time(1),
  },
  logLevel: {
    value: 'level',
    help: 'debug, info, warn, error or silent',
    default: 'info',
    parse: oneOf(['debug', 'info', 'warn', 'error', 'silent']),
  },
} satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;

/** `maxSize` gives `--max-size`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

/** `maxSize` gives `CATCHWORD_MAX_SIZE`. */
export function variableOf(name: string): string {
  return `CATCHWORD_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

function given(text: string): string {
  if (text.trim() === '') throw new Error('something');
  return text;
}

function truth(text: string): boolean {
  if (!/^(true|false|yes|no|1|0)$/i.test(text)) throw new Error('true or false');
  return /^[ty1]/i.test(text);
}

function oneOf<const Name extends string>(names: readonly Name[]): (text: string) => Name {
  return (text) => {
    if (!names.includes(text as Name)) throw new Error(`one of ${names.join(', ')}`);
    return text as Name;
  };
}

function whole(least: number, most: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || +text < least || +text > most)
      throw new Error(`a whole number from ${least} to ${most}`);
    return Number(text);
  };
}

function measure(text: string, units: Record<string, number>, least: number, most: number, wanted: string): number {
  const [, number, unit = ''] = /^(\d+(?:\.\d+)?) ?([a-z]*)$/.exec(text.toLowerCase()) ?? [];
  const value = Math.round(Number(number) * Number(units[unit]));
  if (!(value >= least && value <= most)) throw new Error(wanted);
  return value;
}
