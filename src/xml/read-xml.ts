import { isUtf8 } from 'node:buffer';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { loadSource } from './decode/load-source.js';
import { notWellFormed, tooLarge } from './errors.js';
import { peekText } from './peek-xml.js';
import { ReadContext } from './read-context.js';
import { type ReadDocument, readDocument } from './read-document.js';
import type { ReadOptions, ReadResult, SkipRule } from './read-options.js';
import { buildTree } from './tree/build-tree.js';
import { expandIncludes } from './xinclude/expand-includes.js';
import { markListings } from './xinclude/mark-listings.js';

/** A file as it was saved, to a document that stands on its own: decoded, then its entities, then its XIncludes. */
export function readXml(bytes: Uint8Array, options: ReadOptions): ReadResult {
  const { file, limits = DEFAULT_LIMITS } = options;
  const source = loadSource(bytes, file, limits);
  const peek = peekText(source.text);
  const plan = (peek && options.plan?.(peek)) ?? {};
  const context = new ReadContext(options, limits, plan);
  const read = readDocument(source, { ancestors: [], skip: plan.skip }, context);
  if (!peek) throw notWellFormed('no root element was found; check that the file is XML', { file });

  const expands = read.listings.size > 0 || (options.xinclude && read.hasIncludes);
  const { document, content } = expands ? withIncludes(read, plan.skip, context) : read;
  // Lengths were checked on the way, but a character can be three bytes.
  if (document.text.length * 3 > limits.bytes && Buffer.byteLength(document.text) > limits.bytes) {
    throw tooLarge('the text, expanded and in UTF-8, is over', limits.bytes, { file });
  }
  return {
    ...document,
    peek,
    placeAt: (offset) => content.placeAt(offset),
    utf8: document.text === source.text && isPlainUtf8(bytes) ? bytes : undefined,
    inclusions: [...context.inclusions.values()],
    warnings: [...context.warnings.values()],
    unknownEntities: [...context.unknownEntities].map(([name, place]) => ({ name, place })),
    missingDeclarations: [...context.missingDeclarations],
    declared: [...context.declared],
    usesCatalog: context.usesCatalog,
    documentType: read.documentType,
  };
}

/** Whether loading left the bytes as they were. Under another label than UTF-8, the declaration is changed later. */
function isPlainUtf8(bytes: Uint8Array): boolean {
  return bytes[0] === 0x3c && bytes[1] !== 0 && !Buffer.prototype.includes.call(bytes, 0x0d) && isUtf8(bytes);
}

function withIncludes(
  read: ReadDocument,
  skip: SkipRule | undefined,
  context: ReadContext,
): Pick<ReadDocument, 'document' | 'content'> {
  const whole = skip ? { ...read, ...buildTree(read.content, {}) } : read;
  const { content, listings } = expandIncludes(whole, context);
  const { document } = buildTree(content, { skip, depth: context.limits.depth });
  markListings(document.root, listings);
  return { document, content };
}
