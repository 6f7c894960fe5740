import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { LRUCache } from 'lru-cache';
import { MEGABYTE } from '../../base/limits.js';
import { describePlace, ProblemError } from '../../base/problem.js';
import { decodeXml } from '../../xml/decode/decode.js';
import { readXml } from '../../xml/read-xml.js';
import type { XmlDocument, XmlNode } from '../../xml/tree/tree.js';
import { type EngineDocument, engine, type Resources } from '../engine.js';
import type { RunRequest } from '../stylesheet.js';
import { BUILT_IN_FOLDER, fileOf, type Location, locateUri } from '../uris.js';
import { toEngineTree } from './engine-tree.js';
import { normalizePath, pathBelow } from './paths.js';

/** A file that a run may read. */
interface Readable {
  /** As the user knows it. */
  name: string;
  read(): Uint8Array | undefined;
}

/** An encoding in which every file reads as empty, so that a built-in can ask whether a binary one is there. */
const NO_TEXT = 'x-catchword-no-text';

const parsed = new LRUCache<string, { bytes: Uint8Array; children: XmlNode[] }>({
  maxSize: 8 * MEGABYTE,
  sizeCalculation: ({ bytes }) => bytes.length + 1,
});

/** Gives one run what it may read, and nothing else. */
export class RunReader implements Resources {
  /** Why the latest read failed. The engine rewords such an error, or swallows it for `doc-available()`. */
  refusal: ProblemError | undefined;
  /** An error that the stylesheet did not cause, and that it must not be able to swallow. */
  hostError: unknown;
  readonly #request: RunRequest;
  readonly #folders: readonly string[];
  #latest: { url: URL; name: string; bytes: Uint8Array; text: string } | undefined;

  constructor(request: RunRequest, folders: readonly string[]) {
    this.#request = request;
    this.#folders = folders;
  }

  read(url: URL): string {
    return this.#guard(() => {
      const { name, read } = this.#find(locateUri(url));
      const bytes = read();
      if (!bytes) throw this.#problem('transform-error', `${name} does not exist`);
      const text = decodeText(bytes, name, url.searchParams.get('encoding') ?? undefined);
      this.#latest = { url, name, bytes, text };
      return text;
    });
  }

  /** For the host's own use. Throws a ProblemError where the file is refused, missing or not XML. */
  readDocument(url: URL): XmlDocument {
    const { name, read } = this.#find(locateUri(url));
    const bytes = read();
    if (!bytes) throw this.#problem('transform-error', `${name} does not exist`);
    try {
      return readXml(bytes, { file: name, limits: this.#request.limits });
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      throw this.#problem('transform-error', `cannot read ${describePlace(error.problem)}: ${error.message}`);
    }
  }

  parse(text: string): EngineDocument | undefined {
    const latest = this.#latest;
    this.#latest = undefined;
    if (latest?.text !== text) return undefined;
    return this.#guard(() => {
      const children = this.#parse(latest.url, latest.name, latest.bytes);
      return toEngineTree(this.#request.view?.(children) ?? children, latest.url.href);
    });
  }

  #parse(url: URL, name: string, bytes: Uint8Array): XmlNode[] {
    const known = parsed.get(url.href);
    if (known && Buffer.compare(known.bytes, bytes) === 0) return known.children;
    const file = posix.basename(name);
    let standsAlone = true;
    const open = (path: string): Uint8Array | undefined => {
      standsAlone = false;
      return this.#find(beside(locateUri(url), path)).read();
    };
    try {
      const { children } = readXml(bytes, { file, limits: this.#request.limits, open });
      if (standsAlone) parsed.set(url.href, { bytes, children });
      return children;
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code === 'forbidden-read') throw error;
      const place = { ...error.problem, file: posix.join(posix.dirname(name), error.problem.file) };
      throw this.#problem('transform-error', `cannot read ${describePlace(place)}: ${error.message}`);
    }
  }

  #find(location: Location): Readable {
    const { files } = this.#request;
    if ('elsewhere' in location) throw this.#forbidden(location.elsewhere);
    if ('library' in location) {
      const path = normalizePath(location.library);
      if (path === undefined) throw this.#forbidden(`/${location.library}`);
      return { name: `/${path}`, read: () => files.library(path) };
    }
    const { file } = location;
    const inLibrary = pathBelow(files.roots.library, file);
    const inInbox = pathBelow(files.roots.inbox, file);
    // Where one folder holds the other, a file belongs to the inner one.
    if (inLibrary !== undefined && (inInbox === undefined || inLibrary.length < inInbox.length)) {
      return { name: `/${inLibrary}`, read: () => files.library(inLibrary) };
    }
    if (inInbox !== undefined) return { name: inInbox, read: () => files.inbox(inInbox) };
    const folders = this.#folders.map(fileOf).filter((folder) => isInside(folder, file));
    if (folders.length === 0) throw this.#forbidden(file);
    if (folders.includes(BUILT_IN_FOLDER))
      return { name: file, read: () => (existsSync(file) ? readFileSync(file) : undefined) };
    return { name: file, read: () => files.lookup(file) };
  }

  #guard<Result>(action: () => Result): Result {
    this.refusal = undefined;
    try {
      return action();
    } catch (error) {
      if (error instanceof ProblemError) this.refusal = error;
      else this.hostError ??= error;
      throw new engine.XError((error as Error).message, 'FODC0002');
    }
  }

  #forbidden(what: string): ProblemError {
    const message = `cannot read ${what}: a stylesheet reads only its own folder, the inbox and the library`;
    return this.#problem('forbidden-read', message);
  }

  #problem(code: string, message: string): ProblemError {
    return new ProblemError(code, message, { file: this.#request.file });
  }
}

function beside(location: Location, path: string): Location {
  if ('file' in location) return { file: resolve(dirname(location.file), path) };
  if ('elsewhere' in location || path.startsWith('/')) return { file: path };
  return { library: `${posix.dirname(location.library)}/${path}` };
}

/** A link that leads out of the folder is not inside it. */
function isInside(folder: string, file: string): boolean {
  if (pathBelow(folder, file) === undefined) return false;
  return !existsSync(file) || pathBelow(realpathSync(folder), realpathSync(file)) !== undefined;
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
