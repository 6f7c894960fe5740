import { isAscii, isUtf8, transcode } from 'node:buffer';
import { createRequire } from 'node:module';
import { ProblemError } from '../../base/problem.js';
import { endsEarly } from '../errors.js';
import { Source } from './source.js';

interface Decoded {
  text: string;
  /** The first place in `text` where the bytes were not of the encoding. */
  failure?: { offset: number; message: string; cutShort?: boolean };
}

const REPLACEMENT = '\uFFFD';
const SIGNATURES = [
  ['efbbbf', 'UTF-8'],
  ['fffe0000', 'UTF-32LE'],
  ['0000feff', 'UTF-32BE'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
] as const;
const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)["']/;
const LATIN_1 = /^(iso[-_]?8859[-_]?1(:1987)?|latin[-_]?1|l1|(cp|ibm)819|ansi)$/i;
const SINGLE_BYTE = /^(iso[-_]?8859|latin|l1|(windows|cp)-?125|(us-?)?ascii|ansi|mac)/i;
/** Two names that are not character encodings, and one encoding whose iconv-lite table lacks the euro sign. */
const NOT_BY_ICONV = /^(base64|hex|macintosh|mac)$/i;
// Latin, Greek or Cyrillic letters, or any longer sequence. Other pairs, as the ß“ of windows-1252, occur by chance.
const LIKELY_UTF8 = /[\xC2-\xC5\xCE-\xD1\xE0-\xF4]/;

/** The text of an XML file, less its byte order mark. `encoding` stands in for a declaration. */
export function decodeXml(bytes: Uint8Array, file: string, encoding?: string): string {
  const { text, failure } = decode(bytes, encoding);
  if (!failure) return text;
  const place = new Source(file, text).placeAt(failure.offset);
  if (failure.cutShort) throw endsEarly('in the middle of a character', place);
  throw new ProblemError('bad-encoding', failure.message, place);
}

/** For peeking at a file: what cannot be decoded becomes U+FFFD. */
export function decodeLoosely(bytes: Uint8Array): string {
  return decode(bytes).text;
}

function decode(bytes: Uint8Array, given?: string): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const head = buffer.toString('hex', 0, 4);
  const signature = SIGNATURES.find(([mark]) => head.startsWith(mark));
  if (signature) {
    const [mark, encoding] = signature;
    // Some tools add a byte order mark to a file that already has one.
    let start = 0;
    while (buffer.toString('hex', start, start + mark.length / 2) === mark) start += mark.length / 2;
    return decodeAs(buffer.subarray(start), encoding, 'its byte order mark says');
  }
  const wide = wideEncodingOf(buffer);
  if (wide) return decodeAs(buffer, given && /^utf-?16[bl]e$/i.test(given) ? given : wide, 'its first bytes suggest');
  if (given && /^utf-?16[bl]e$/i.test(given)) return decodeAs(buffer, given, 'is declared');

  const label = given ?? DECLARED_ENCODING.exec(buffer.toString('latin1', 0, buffer.indexOf('>') + 1))?.[1];
  if (label === undefined) return decodeUtf8(buffer, 'is assumed where no encoding is declared');
  if (/^utf-?8$/i.test(label)) return decodeUtf8(buffer, 'is declared');
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  if (/^(utf-?(16|32)|(iso-10646-)?ucs-?[24]|unicode$)/i.test(label)) {
    return decodeUtf8(buffer, `is assumed because the declared ${label} does not fit the file`);
  }
  const utf8 = isUtf8(buffer) && LIKELY_UTF8.test(buffer.toString('latin1'));
  if (utf8 && SINGLE_BYTE.test(label)) return { text: buffer.toString() };
  const decoded = decodeAs(buffer, label, 'is declared');
  return decoded.failure && utf8 ? { text: buffer.toString() } : decoded;
}

/** XML starts with an ASCII character and holds no NUL, so zero bytes give away the width and the byte order. */
function wideEncodingOf(buffer: Buffer): string | undefined {
  const [a, b, c, d] = buffer;
  if (a === 0 && b === 0 && c === 0 && d) return 'UTF-32BE';
  if (a && b === 0) return c === 0 && d === 0 ? 'UTF-32LE' : 'UTF-16LE';
  return a === 0 && b ? 'UTF-16BE' : undefined;
}

function decodeAs(buffer: Buffer, encoding: string, why: string): Decoded {
  if (encoding === 'UTF-8') return decodeUtf8(buffer, why);
  if (/^utf-?16[bl]e$/i.test(encoding)) return decodeUtf16(buffer, encoding, why);
  // Loading iconv-lite takes longer than reading a chapter does.
  const iconv: typeof import('iconv-lite') = createRequire(import.meta.url)('iconv-lite');
  // windows-1252 is Latin-1 with punctuation in place of control characters that no text uses.
  const actual = LATIN_1.test(encoding) ? 'windows-1252' : encoding;
  const known = iconv.encodingExists(actual) && !NOT_BY_ICONV.test(actual);
  const text = known ? iconv.decode(buffer, actual) : decodeWithIcu(buffer, encoding);
  if (text === undefined) {
    const message = `the encoding "${encoding}" is not one that Catchword knows; save the file as UTF-8 and declare that`;
    return { text: buffer.toString('latin1'), failure: { offset: 0, message } };
  }
  const offset = text.indexOf(REPLACEMENT);
  // GB18030 and UTF-32 can hold a true U+FFFD.
  if (offset < 0 || (known && /^(gb|utf)/i.test(actual) && iconv.encode(text, actual).equals(buffer))) return { text };
  const message = encodingMismatch('the bytes here are', encoding, why);
  return { text, failure: { offset, message, cutShort: offset === text.length - 1 } };
}

function decodeUtf8(buffer: Buffer, why: string): Decoded {
  if (isAscii(buffer)) return { text: buffer.toString('latin1') };
  // On Node 20 this takes half the time of toString().
  if (isUtf8(buffer)) return { text: transcode(buffer, 'utf8', 'utf16le').toString('utf16le') };
  const text = buffer.toString();
  let offset = text.indexOf(REPLACEMENT);
  let at = Buffer.byteLength(text.slice(0, offset));
  while (buffer.toString('hex', at, at + 3) === 'efbfbd') {
    const next = text.indexOf(REPLACEMENT, offset + 1);
    at += Buffer.byteLength(text.slice(offset, next));
    offset = next;
  }
  const byte = `the byte 0x${buffer.toString('hex', at, at + 1).toUpperCase()} is`;
  const message = `${encodingMismatch(byte, 'UTF-8', why)} (often windows-1252)`;
  const startsCharacter = buffer.readUInt8(at) >= 0xc2 && buffer.readUInt8(at) <= 0xf4;
  return { text, failure: { offset, message, cutShort: startsCharacter && offset === text.length - 1 } };
}

function decodeUtf16(buffer: Buffer, encoding: string, why: string): Decoded {
  const units = Buffer.from(buffer.subarray(0, buffer.length & ~1));
  const text = (/be$/i.test(encoding) ? units.swap16() : units).toString('utf16le');
  const lone = text.search(/\p{Surrogate}/u);
  if (lone < 0 && units.length === buffer.length) return { text };
  const offset = lone < 0 ? text.length : lone;
  const message = encodingMismatch('the bytes here are', encoding, why);
  return { text, failure: { offset, message, cutShort: offset >= text.length - 1 } };
}

/** For what iconv-lite lacks, notably ISO-2022-JP. */
function decodeWithIcu(buffer: Buffer, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding).decode(buffer);
  } catch {
    return undefined;
  }
}

function encodingMismatch(subject: string, encoding: string, why: string): string {
  return `${subject} not valid in the encoding ${encoding}, which ${why}; save the file as UTF-8, or declare the encoding that it really has`;
}
