import { closeSync, readFileSync, readSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { SaxesParser } from 'saxes';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { pacer } from '../base/pace.js';
import { ProblemError } from '../base/problem.js';
import { proseSyntaxOf } from '../formats/extensions.js';
import { hideRules } from '../formats/formats.js';
import { filteredText, omissionTest } from '../formats/omit.js';
import { asXml, isProse, type Origin } from '../formats/prose/as-xml.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import type { OpenDocument } from '../store/queries/open-document.js';
import type { Page } from '../toc/entry-rows.js';
import type { Filter } from '../toc/in-book/conditions.js';
import { scanProlog } from '../xml/dtd/prolog.js';
import { readXml } from '../xml/read-xml.js';

const PIECE = 1 << 16;
const OTHER_ENCODING = /^[^>]*\sencoding\s*=\s*["'](?!utf-8["']|us-ascii["'])/i;

/** By stamp and filters: at which byte the root begins, in the documents that can be copied from there on as they are. */
const starts = new LRUCache<string, number>({ max: 50_000 });

/**
 * A document's root element as its book shows it, as UTF-8 in pieces, and nothing where the document is missing or is
 * not XML. A user's stylesheet may have written anything, so nothing is passed on unparsed. Only a document of which
 * something must be left out is held whole. `onOmitted` is then called before the first piece.
 */
export async function* rootElementOf(
  library: LibraryQueries,
  { path, filters }: Pick<Page, 'path' | 'filters'>,
  onOmitted?: () => void,
): AsyncGenerator<Uint8Array> {
  const document = library.open(path);
  if (!document) return;
  try {
    const key = `${document.stamp} ${filters}`;
    const origin = originOf(library, path);
    const start = isProse(origin)
      ? undefined
      : (starts.get(key) ?? (await findStart(document, library.filters(filters))));
    if (start === undefined) yield* reread(document, origin, library.filters(filters), onOmitted);
    else {
      starts.set(key, start);
      yield* piecesOf(document, start);
    }
  } finally {
    closeSync(document.descriptor);
  }
}

/** The drop is looked up only where it may be Markdown or HTML. */
export function originOf(library: LibraryQueries, path: string): Origin {
  return { path, file: (proseSyntaxOf(path) && library.locate(path)?.file) ?? null };
}

/** Parses a piece at a time, so that no chapter is held whole. */
async function findStart(document: OpenDocument, filters: Filter[]): Promise<number | undefined> {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const parser = new SaxesParser({ xmlns: true });
  const pace = pacer();
  let start: number | undefined;
  const mayBeOmitted = omissionTest(hideRules(), filters);
  let isWhole = true;
  if (mayBeOmitted) {
    parser.on('opentag', ({ local, attributes }) => {
      if (mayBeOmitted({ local, attributes: Object.values(attributes) })) isWhole = false;
    });
  }
  try {
    for (const piece of piecesOf(document, 0)) {
      const text = decoder.decode(piece, { stream: true });
      if (start === undefined) {
        const { end } = scanProlog(text);
        if (!/^<[^!?]/.test(text.slice(end, end + 2)) || OTHER_ENCODING.test(text.slice(0, end))) return undefined;
        start = Buffer.byteLength(text.slice(0, end));
      }
      parser.write(text);
      if (!isWhole) return undefined;
      await pace();
    }
    parser.write(decoder.decode()).close();
    return start;
  } catch {
    // It is in another encoding, needs its DTD, or is not XML.
    return undefined;
  }
}

function* piecesOf({ descriptor, size }: OpenDocument, start: number): Generator<Buffer> {
  for (let at = start; at < size; at += PIECE) {
    const piece = Buffer.allocUnsafe(Math.min(PIECE, size - at));
    yield piece.subarray(0, readSync(descriptor, piece, 0, piece.length, at));
  }
}

function reread(
  { descriptor, size }: OpenDocument,
  origin: Origin,
  filters: Filter[],
  onOmitted?: () => void,
): Buffer[] {
  try {
    if (size > DEFAULT_LIMITS.bytes) return [];
    const document = readXml(asXml(origin, readFileSync(descriptor)), { file: origin.path, limits: DEFAULT_LIMITS });
    const text = filteredText(document, filters);
    if (text.length < document.root.end - document.root.start) onOmitted?.();
    return [Buffer.from(text)];
  } catch (error) {
    if (error instanceof ProblemError) return [];
    throw error;
  }
}
