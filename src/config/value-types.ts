// The kinds of value that a setting takes, as TypeBox types. Each says what JSON may hold, and carries the
// `ValueFormat` by which `parseValue` reads the same thing as text. Its static type is that of the parsed value.
import Type, { type Static, type TSchema, type TUnsafe } from 'typebox';
import { COLLATIONS, type Collation } from '../toc/collation.js';
import { SIZE_UNITS, TIME_UNITS, TRUTHS, type ValueFormat } from './parse-value.js';

export type ValueType<Parsed> = TUnsafe<Parsed> & { valueFormat: ValueFormat };

/** A number, true or false counts as its text. */
const scalar = (text: TSchema): TSchema => Type.Union([text, Type.Number(), Type.Boolean()]);
const FILLED = scalar(Type.String({ pattern: '\\S' }));

export function text(label: string): ValueType<string> {
  return valueType(FILLED, { kind: 'text', label });
}

export function path(label: 'file' | 'folder'): ValueType<string> {
  return valueType(FILLED, { kind: 'path', label });
}

/** A path, or `catchword:NAME.xsl`. */
export function stylesheet(): ValueType<string> {
  return valueType(FILLED, { kind: 'stylesheet', label: 'file' });
}

/** An absolute `http` or `https` URL. */
export function url(): ValueType<string> {
  return valueType(Type.String({ pattern: `^${anyCase(['https?'])}://` }), { kind: 'url', label: 'url' });
}

export function redisUrl(): ValueType<string> {
  return valueType(Type.String({ pattern: '^rediss?://' }), { kind: 'redis', label: 'url' });
}

export function oneOf<const Name extends string>(label: string, names: readonly Name[]): ValueType<Name> {
  return valueType(Type.Enum([...names]), { kind: 'choice', label, names });
}

/** A name, or a language tag. */
export function collation(): ValueType<Collation> {
  const tag = Type.String({ pattern: '^[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*$' });
  return valueType(Type.Union([Type.Enum([...COLLATIONS]), tag]), { kind: 'collation', label: 'name' });
}

/** Its flag takes no value. */
export function onOff(): ValueType<boolean> {
  const words = Type.String({ pattern: `^(${anyCase(Object.keys(TRUTHS))})$` });
  return valueType(Type.Union([Type.Boolean(), Type.Enum([0, 1]), words]), { kind: 'switch' });
}

export function whole(minimum: number, maximum: number): ValueType<number> {
  const forms = Type.Union([Type.Integer({ minimum, maximum }), Type.String({ pattern: '^[0-9]+$' })]);
  return valueType(forms, { kind: 'whole', label: 'number', minimum, maximum });
}

/** In bytes. */
export function size(minimum: number): ValueType<number> {
  return valueType(measure(SIZE_UNITS), { kind: 'size', label: 'size', minimum });
}

/** In milliseconds. */
export function time(minimum: number): ValueType<number> {
  return valueType(measure(TIME_UNITS), { kind: 'time', label: 'time', minimum });
}

/** A flag that may be repeated, a variable with an item a line, or in JSON a list or one item. */
export function listOf<Item extends ValueType<unknown>>(item: Item): ValueType<Static<Item>[]> {
  return valueType(Type.Union([item, Type.Array(item)]), { ...item.valueFormat, collection: 'list' });
}

/** Like a list of `name=value`, but in JSON an object. */
export function pairs(): ValueType<Record<string, string>> {
  const object = Type.Object({}, { additionalProperties: scalar(Type.String()) });
  return valueType(object, { kind: 'text', label: 'name=value', collection: 'pairs' });
}

function valueType<Parsed>(schema: TSchema, valueFormat: ValueFormat): ValueType<Parsed> {
  return { ...Type.Unsafe<Parsed>(schema), valueFormat };
}

function measure(units: Record<string, number>): TSchema {
  const pattern = `^[0-9]+(\\.[0-9]+)? ?(${anyCase(Object.keys(units).filter(Boolean))})?$`;
  return Type.Union([Type.String({ pattern }), Type.Number({ minimum: 0 })]);
}

/** The patterns of JSON Schema have no flag to ignore case. */
function anyCase(words: string[]): string {
  return words.join('|').replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}
