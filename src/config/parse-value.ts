import { resolve } from 'node:path';
import { SettingError } from '../base/errors.js';
import { MEGABYTE } from '../base/limits.js';
import { COLLATIONS, isLanguage } from '../toc/collation.js';
import { toLanguageTag } from '../toc/order/languages.js';

/** How a setting's text is read. */
export type ValueFormat = {
  /** Names the flag's value in the help. A switch has none. */
  label?: string;
  /** Where the setting holds several values. */
  collection?: 'list' | 'pairs';
} & (
  | { kind: 'text' | 'path' | 'url' | 'redis' | 'stylesheet' | 'switch' | 'collation' }
  | { kind: 'choice'; names: readonly string[] }
  | { kind: 'whole'; minimum: number; maximum: number }
  | { kind: 'size' | 'time'; minimum: number }
);

type Units = Record<string, number>;

export const SIZE_UNITS: Units = { '': MEGABYTE, b: 1, kb: 1024, mb: MEGABYTE, gb: 1024 * MEGABYTE };
export const TIME_UNITS: Units = { '': 1000, ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 };
export const TRUTHS: Record<string, boolean> = { true: true, false: false, yes: true, no: false, 1: true, 0: false };
const REDIS_URL = /^rediss?:\/\/([^/?#]*@)?[^/?#@:][^/?#@]*(\/\d*)?$/;
const LARGEST_BYTES = 2 ** 40;
/** A longer wait overflows a timer. */
const LONGEST_MS = 2 ** 31 - 1;

/** `source` names the place for an error, as in `--port`. A relative path starts at `folder`. */
export function parseValue(format: ValueFormat, text: string, source: string, folder: string): unknown {
  const refuse = (wanted: string): never => {
    throw new SettingError(`${source} must be ${wanted}, not "${text}"`);
  };
  const filled = (): string => (text.trim() === '' ? refuse('something') : text);
  switch (format.kind) {
    case 'text':
      return filled();
    case 'path':
      return resolve(folder, filled());
    case 'stylesheet':
      return text.startsWith('catchword:') ? text : resolve(folder, filled());
    case 'url':
      return /^https?:\/\//i.test(text) && URL.canParse(text)
        ? new URL(text).href
        : refuse('a URL that starts with http:// or https://');
    case 'redis':
      if (REDIS_URL.test(text) && URL.canParse(text)) return text;
      // The text is not quoted, since it may hold a password.
      throw new SettingError(
        `${source} must be a URL such as redis://host:6379 or rediss://user:password@host:6380/2, with any signs in its password percent-encoded`,
      );
    case 'switch':
      return Object.hasOwn(TRUTHS, text.toLowerCase()) ? TRUTHS[text.toLowerCase()] : refuse('true or false');
    case 'choice':
      return format.names.includes(text) ? text : refuse(`one of ${format.names.join(', ')}`);
    case 'collation':
      if (!isLanguage(text)) return text;
      return (
        toLanguageTag(text) ??
        refuse(`one of ${COLLATIONS.join(', ')}, or a language tag such as sv or de-u-co-phonebk`)
      );
    case 'whole': {
      const { minimum, maximum } = format;
      const fits = /^\d+$/.test(text) && Number(text) >= minimum && Number(text) <= maximum;
      return fits ? Number(text) : refuse(`a whole number from ${minimum} to ${maximum}`);
    }
    case 'size': {
      const least = format.minimum > 1 ? `, of ${format.minimum / MEGABYTE}MB or more` : '';
      return measure(text, SIZE_UNITS, format.minimum, LARGEST_BYTES) ?? refuse(`a size such as 64MB${least}`);
    }
    case 'time':
      return measure(text, TIME_UNITS, format.minimum, LONGEST_MS) ?? refuse('a time such as 30s or 500ms');
  }
}

/** Reads what a flag or a variable gave, in order. */
export function parseTexts(format: ValueFormat, texts: string[], source: string): unknown {
  if (format.collection === 'pairs') {
    return Object.fromEntries(texts.filter(Boolean).map((pair) => parsePair(pair, source)));
  }
  const values = texts.map((text) => parseValue(format, text, source, '.'));
  return format.collection ? values : values.at(-1);
}

/** The namespace of a name such as `Q{uri}local` may hold an equals sign. */
function parsePair(pair: string, source: string): [string, string] {
  const [, name, value = ''] = /^((?:Q?\{[^}]*\})?[^=]+)=(.*)$/s.exec(pair) ?? [];
  if (name === undefined) throw new SettingError(`${source} must be name=value, not "${pair}"`);
  return [name, value];
}

function measure(text: string, units: Units, minimum: number, maximum: number): number | undefined {
  const [, number, unit = ''] = /^(\d+(?:\.\d+)?) ?([a-z]*)$/.exec(text.toLowerCase()) ?? [];
  const value = Math.round(Number(number) * Number(units[unit]));
  return value >= minimum && value <= maximum ? value : undefined;
}
