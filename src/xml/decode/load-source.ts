import { notWellFormed, tooLarge } from '../errors.js';
import type { XmlLimits } from '../read-options.js';
import { markupAt, skipSpace } from '../scan.js';
import { decodeXml } from './decode.js';
import { replaceRange, Source, Splice, type Traceable } from './source.js';

const TEXT_DECLARATION = /^<\?xml(?:\s+(?:version|encoding|standalone)\s*=\s*(["'])[\w.:-]+\1){1,3}\s*\?>$/;

/** A file's text with its line ends as LF, which moves no line or column. */
export function loadSource(bytes: Uint8Array, file: string, limits: XmlLimits, encoding?: string): Source {
  if (bytes.length > limits.bytes) throw tooLarge('the file is over', limits.bytes, { file });
  const text = decodeXml(bytes, file, encoding);
  return new Source(file, text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);
}

/** Puts the XML declaration first, and makes it true of the text as UTF-8. */
export function correctDeclaration(source: Traceable): Traceable {
  const span = findDeclaration(source.text);
  if (!span) return source;
  const written = source.text.slice(span.start, span.end);
  const corrected = written
    .replace(/(encoding\s*=\s*["'])(?!utf-8["'])[^"']*(?=["'])/i, '$1UTF-8')
    // A file that is written to be an external entity need not give a version.
    .replace(/^<\?xml(?=\s+encoding)/, '<?xml version="1.0"');
  const whole = corrected === written ? source : replaceRange(source, span.start, span.end, corrected);
  return span.start === 0 ? whole : new Splice().copy(whole, span.start);
}

/** The offset past the declaration of an external entity, which no parser will see. */
export function skipDeclaration(source: Traceable): number {
  const span = findDeclaration(source.text);
  if (!span) return 0;
  // One that lacks its end runs on to that of some later instruction, and would take the text between along.
  if (TEXT_DECLARATION.test(source.text.slice(span.start, span.end))) return span.end;
  const message = 'the XML declaration is not well-formed; write it as <?xml version="1.0" encoding="UTF-8"?>';
  throw notWellFormed(message, source.placeAt(span.start));
}

function findDeclaration(text: string): { start: number; end: number } | undefined {
  const start = skipSpace(text, 0);
  return text.startsWith('<?xml', start) && skipSpace(text, start + 5) > start + 5 ? markupAt(text, start) : undefined;
}
