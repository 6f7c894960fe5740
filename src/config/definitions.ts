// The settings of schema.ts, read from the JSON that the build made of it.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../base/package-root.js';
import type { ValueFormat } from './parse-value.js';
import type { Usage } from './schema.js';

export interface Definition extends Usage {
  /** As in catchword.json: `maxSize`. */
  name: string;
  /** `--max-size` */
  flag: string;
  /** `CATCHWORD_MAX_SIZE` */
  variable: string;
  format: ValueFormat;
}

/** What is read here of a schema and of its members. */
interface BuiltSchema {
  properties: Record<string, BuiltSchema>;
  items?: BuiltSchema;
  usage?: Usage;
  valueFormat?: ValueFormat;
}

const { properties }: BuiltSchema = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'dist/config/schema.json'), 'utf8'));

export const DEFINITIONS: Definition[] = Object.entries(properties).flatMap(([name, { usage, valueFormat }]) =>
  usage && valueFormat ? define(name, usage, valueFormat) : [],
);
export const CONFIG_MEMBERS: string[] = Object.keys(properties);
export const RULE_MEMBERS: string[] = Object.keys(properties.rules?.items?.properties ?? {});

function define(name: string, usage: Usage, format: ValueFormat): Definition {
  const words = (usage.singular ?? name).split(/(?=[A-Z])/);
  return {
    ...usage,
    name,
    format,
    flag: `--${words.join('-').toLowerCase()}`,
    variable: `CATCHWORD_${words.join('_').toUpperCase()}`,
    default: usage.upToCores ? String(Math.min(availableParallelism(), Number(usage.default))) : usage.default,
  };
}
