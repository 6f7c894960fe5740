import { createRequire } from 'node:module';
import { SerializationError } from './serialization-error.js';

export interface Charset {
  /** Undefined where it has every character. */
  lacks?(character: string): boolean;
  encode(text: string): Uint8Array;
}

const UTF8: Charset = { encode: (text) => Buffer.from(text) };
const known = new Map<string, Charset>();

export function charsetFor(encoding: string): Charset {
  if (/^utf-?8$/i.test(encoding)) return UTF8;
  const charset = known.get(encoding) ?? legacyCharset(encoding);
  known.set(encoding, charset);
  return charset;
}

function legacyCharset(name: string): Charset {
  // Loaded late, because most runs have no need of it.
  const iconv: typeof import('iconv-lite') = createRequire(import.meta.url)('iconv-lite');
  // Java's processors write UTF-16 with the high byte first.
  const encoding = /^utf-?16$/i.test(name) ? 'utf-16be' : name;
  if (!iconv.encodingExists(encoding) || /^(base64|hex)$/i.test(name)) {
    throw new SerializationError('SESU0007', `the encoding "${name}" is not one that Catchword knows; use UTF-8`);
  }
  const encode = (text: string): Uint8Array => iconv.encode(text, encoding, { addBOM: false });
  if (/^utf/i.test(name)) return { encode };
  const lacking = new Map<string, boolean>();
  const lacks = (character: string): boolean => {
    if (!lacking.has(character)) {
      const kept = character !== '\uFFFD' && iconv.decode(Buffer.from(encode(character)), encoding) === character;
      lacking.set(character, !kept);
    }
    return lacking.get(character) as boolean;
  };
  return { lacks, encode };
}
