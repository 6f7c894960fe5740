import { posix, resolve } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { Listed } from '../../base/fs/listing.js';
import { MEGABYTE } from '../../base/limits.js';
import { bookOfParent } from '../../base/names.js';
import { describePlace, type Problem, ProblemError, warning } from '../../base/problem.js';
import { parsedParents } from '../../toc/parent/parsed-parents.js';
import { decodeXml } from '../../xml/decode/decode.js';
import { readXml } from '../../xml/read-xml.js';
import type { XmlDocument } from '../../xml/tree/tree.js';
import { type EngineDocument, engine, type Resources } from '../engine.js';
import type { ProgramFacts } from '../program.js';
import type { RunRequest } from '../stylesheet.js';
import { BUILT_IN, fileUri, type Location } from '../uris.js';
import { asksForCollection, listCollection } from './collections.js';
import { asksForIds, DeclaredIds } from './declared-ids.js';
import { applyDocumentType, type ParsedDocument, type TypedDocument } from './document-types.js';
import { toEngineTree } from './engine-tree.js';
import { KeptTree } from './kept-tree.js';
import { Reach } from './reach.js';
import { skipElements } from './skip-elements.js';

/** A file whose text the engine has been given. */
interface Fetched {
  url: URL;
  location: Location;
  name: string;
  bytes: Uint8Array;
  text: string;
}

/** An encoding in which every file reads as empty, so that a built-in can ask whether a binary one is there. */
const NO_TEXT = 'x-catchword-no-text';
const REFUSALS = new Set(['forbidden-read', 'outside-inbox']);

const parsed = new LRUCache<string, ParsedDocument & { bytes: Uint8Array }>({
  maxSize: 8 * MEGABYTE,
  sizeCalculation: ({ bytes }) => bytes.length + 1,
});

/** Of the first parent document that the latest run read. */
const parentTree = new KeptTree();

/** Gives the engine the documents and texts of one run. */
export class RunReader implements Resources {
  /** Why the latest read failed. The engine rewords such an error, or swallows it for `doc-available()`. */
  refusal: ProblemError | undefined;
  /** An error that the stylesheet did not cause, and that it must not be able to swallow. */
  hostError: unknown;
  readonly #request: RunRequest;
  readonly #facts: ProgramFacts;
  readonly #reach: Reach;
  readonly #ids = new DeclaredIds();
  readonly #refused = new Map<string, Problem>();
  #latest: Fetched | undefined;
  #hasKeptTree = false;

  constructor(request: RunRequest, facts: ProgramFacts) {
    this.#request = request;
    this.#facts = facts;
    this.#reach = new Reach(request, facts);
  }

  /** A warning for each read that was refused, which `doc-available()` or an `xsl:try` would hide. */
  get refusedReads(): Problem[] {
    return [...this.#refused.values()];
  }

  source(input: ParsedDocument): EngineDocument {
    const { file: name, files } = this.#request;
    const { skipping } = this.#facts;
    const location = { file: resolve(files.roots.inbox, name) };
    const uri = fileUri(location.file);
    const { children, ids } = this.#applyType(input, { name, location });
    const needed = skipping ? skipElements(children, skipping) : children;
    this.#ids.add(uri, needed, ids);
    return toEngineTree(needed, uri);
  }

  read(url: URL): string {
    return this.#guard(() => {
      if (asksForIds(url)) return this.#ids.answer(url);
      if (asksForCollection(url)) {
        const { file } = this.#request;
        return listCollection(url, { file, list: this.#list.bind(this), readIfThere: this.#readIfThere.bind(this) });
      }
      const location = this.#reach.locate(url);
      const { name, read } = this.#reach.find(location);
      const bytes = read();
      if (!bytes) throw this.#failure(`${name} does not exist`);
      const text = decodeText(bytes, name, url.searchParams.get('encoding') ?? undefined);
      this.#latest = { url, location, name, bytes, text };
      return text;
    });
  }

  parse(text: string): EngineDocument | undefined {
    const latest = this.#latest;
    this.#latest = undefined;
    if (latest?.text !== text) return undefined;
    return this.#guard(() => {
      const parent = this.#parseParent(latest);
      const { children, ids } = this.#applyType(parent ?? this.#parse(latest), latest);
      const seen = this.#request.view?.(children) ?? children;
      const [uri, mapped] = [latest.url.href, this.#reach.mapped(latest.url)];
      this.#ids.add(uri, seen, ids);
      if (parent && mapped === undefined && this.#facts.keepsTrees && !this.#hasKeptTree) {
        this.#hasKeptTree = true;
        return parentTree.next(seen, uri);
      }
      return toEngineTree(seen, uri, mapped === undefined ? uri : fileUri(mapped));
    });
  }

  /** For the host's own use. Throws a ProblemError where the file is refused, missing or not XML. */
  readDocument(url: URL): XmlDocument {
    const document = this.#readIfThere(url);
    if (!document) throw this.#failure(`${this.#reach.find(this.#reach.locate(url)).name} does not exist`);
    return document;
  }

  #readIfThere(url: URL): XmlDocument | undefined {
    const { name, read } = this.#reach.find(this.#reach.locate(url));
    const bytes = read();
    try {
      return bytes && readXml(bytes, { file: name, limits: this.#request.limits });
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      throw this.#failure(`cannot read ${describePlace(error.problem)}: ${error.message}`);
    }
  }

  /** Undefined for any other document, and for a parent that needs a full reading. */
  #parseParent({ name, bytes, text }: Fetched): ParsedDocument | undefined {
    const { limits } = this.#request;
    const book = name.startsWith('/') && bytes.length <= limits.bytes ? bookOfParent(name.slice(1)) : undefined;
    return book === undefined ? undefined : parsedParents.parse(book.normalize('NFC'), text, limits.depth);
  }

  #parse({ url, location, name, bytes }: Fetched): ParsedDocument {
    const { limits, files } = this.#request;
    const known = parsed.get(url.href);
    if (known && Buffer.compare(known.bytes, bytes) === 0) return known;
    let standsAlone = true;
    const open = (path: string): Uint8Array | undefined => {
      standsAlone = false;
      return this.#reach.readBeside(location, path);
    };
    try {
      const options = { file: posix.basename(name), limits, open, catalogs: files.catalogs };
      const { children, documentType, usesCatalog } = readXml(bytes, options);
      if (standsAlone && !usesCatalog) parsed.set(url.href, { bytes, children, documentType });
      return { children, documentType };
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code === 'forbidden-read') throw error;
      const place = { ...error.problem, file: posix.join(posix.dirname(name), error.problem.file) };
      throw this.#failure(`cannot read ${describePlace(place)}: ${error.message}`);
    }
  }

  #applyType(document: ParsedDocument, origin: Pick<Fetched, 'name' | 'location'>): TypedDocument {
    const run = { request: this.#request, reach: this.#reach, version: this.#facts.version };
    return applyDocumentType(document, origin, run);
  }

  #list(url: URL, isSubfolder: boolean): Listed[] | undefined {
    try {
      return this.#reach.find(this.#reach.locate(url)).list();
    } catch (error) {
      if (!isSubfolder || !this.#noteRefusal(error)) throw error;
      return [];
    }
  }

  /** The built-ins report what they miss in their own words. */
  #noteRefusal(error: unknown): boolean {
    if (!(error instanceof ProblemError) || !REFUSALS.has(error.problem.code)) return false;
    if (this.#facts.name.startsWith(BUILT_IN)) return true;
    const message = `the stylesheet went on without a file that it asked for: ${error.message}`;
    this.#refused.set(message, warning('forbidden-read', message, { file: this.#request.file }));
    return true;
  }

  #guard<Result>(action: () => Result): Result {
    this.refusal = undefined;
    try {
      return action();
    } catch (error) {
      this.#noteRefusal(error);
      if (error instanceof ProblemError) this.refusal = error;
      else this.hostError ??= error;
      throw new engine.XError((error as Error).message, 'FODC0002');
    }
  }

  #failure(message: string): ProblemError {
    return new ProblemError('transform-error', message, { file: this.#request.file });
  }
}

/** It is not yet known whether the text is wanted as text or as XML, whose parser reports a bad encoding itself. */
function decodeText(bytes: Uint8Array, name: string, encoding: string | undefined): string {
  if (encoding === NO_TEXT) return '';
  try {
    return decodeXml(bytes, name, encoding);
  } catch (error) {
    if (encoding) throw error;
    return decodeXml(bytes, name, 'latin1');
  }
}
