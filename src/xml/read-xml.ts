import { decodeXml } from './decode.js';
import { tooLarge } from './faults.js';
import { parseXml } from './parse-xml.js';
import { peekText } from './peek-xml.js';
import type { ReadOptions, ReadResult, XmlLimits, XmlPeek } from './reading.js';

export const DEFAULT_XML_LIMITS: XmlLimits = { bytes: 64 * 1024 * 1024, depth: 256 };

export function readXml(bytes: Uint8Array, options: ReadOptions): ReadResult {
  const { file, limits = DEFAULT_XML_LIMITS } = options;
  if (bytes.length > limits.bytes) throw tooLarge('the file is over', limits.bytes, { file });
  const text = decodeXml(bytes, file).replace(/\r\n?/g, '\n');
  const peek = peekText(text);
  const document = parseXml(text, { file, skip: peek && options.plan?.(peek).skip, depth: limits.depth });
  return { ...document, peek: peek as XmlPeek, inclusions: [], warnings: [], unknownEntities: [] };
}
