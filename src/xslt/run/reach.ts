import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, posix, resolve } from 'node:path';
import { isWithin, realPath } from '../../base/fs/confine.js';
import { ProblemError } from '../../base/problem.js';
import type { ProgramFacts } from '../program.js';
import type { Area, Readable, RunRequest } from '../stylesheet.js';
import { BUILT_IN_FOLDER, fileOf, type Location, locateUri } from '../uris.js';
import { normalizePath, pathBelow } from './paths.js';

/** Decides what one run may read. */
export class Reach {
  readonly #request: Pick<RunRequest, 'file' | 'files'>;
  readonly #facts: ProgramFacts;

  constructor(request: Pick<RunRequest, 'file' | 'files'>, facts: ProgramFacts) {
    this.#request = request;
    this.#facts = facts;
  }

  /** The local file that an XML catalog maps a URL to, where it names none by itself. */
  mapped(url: URL): string | undefined {
    if (!('elsewhere' in locateUri(url))) return undefined;
    return this.#request.files.catalogs?.resolveUri(url.href.replace(/\?encoding=[^?]*$/, ''));
  }

  locate(url: URL): Location {
    const file = this.mapped(url);
    return file === undefined ? locateUri(url) : { file };
  }

  /** Throws a ProblemError for what is out of reach. */
  find(location: Location): Readable {
    const { files } = this.#request;
    if ('elsewhere' in location) throw this.#forbidden(location.elsewhere);
    const within = (area: Area, path: string): Readable => ({
      name: area === 'library' ? `/${path}` : path,
      read: () => files[area](path),
      list: () => files.list?.(area, path),
    });
    if ('library' in location) {
      const path = normalizePath(location.library);
      if (path === undefined) throw this.#forbidden(`/${location.library}`);
      return within('library', path);
    }
    const file = resolve(location.file);
    const inLibrary = pathBelow(files.roots.library, file);
    const inInbox = pathBelow(files.roots.inbox, file);
    // Where one folder holds the other, a file belongs to the inner one.
    if (inLibrary !== undefined && (inInbox === undefined || inLibrary.length < inInbox.length)) {
      return within('library', inLibrary);
    }
    if (inInbox !== undefined) return within('inbox', inInbox);
    if (files.findRemotely && !isWithin(BUILT_IN_FOLDER, file)) return files.findRemotely(file, this.#facts.name);
    const folders = [...this.#facts.folders.map(fileOf), ...(files.allowed ?? [])].filter((one) => isInside(one, file));
    if (folders.length === 0 && !this.#isInCommonFolder(file) && !files.catalogs?.covers(file))
      throw this.#forbidden(file);
    if (!folders.includes(BUILT_IN_FOLDER)) return within('lookup', file);
    return { name: file, read: () => (existsSync(file) ? readFileSync(file) : undefined), list: () => undefined };
  }

  /** Reads what a document names by a path from its own folder. */
  readBeside(location: Location, path: string): Uint8Array | undefined {
    if ('file' in location) return this.find({ file: resolve(dirname(location.file), path) }).read();
    if ('elsewhere' in location || path.startsWith('/')) return this.find({ file: path }).read();
    return this.find({ library: `${posix.dirname(location.library)}/${path}` }).read();
  }

  #isInCommonFolder(file: string): boolean {
    const [{ commonFolder }, { closed }] = [this.#facts, this.#request.files];
    if (commonFolder === undefined || !isInside(commonFolder, file)) return false;
    return closed === undefined || !isWithin(closed, realPath(file) ?? file);
  }

  #forbidden(what: string): ProblemError {
    const cure = isAbsolute(what) ? 'add a folder with --allow-read' : 'map a URL to a local file with --catalog';
    const message = `cannot read ${what}: a stylesheet reads only its own folder, the inbox and the library; ${cure}`;
    return new ProblemError('forbidden-read', message, { file: this.#request.file });
  }
}

/** A link that leads out of the folder is not inside it. */
function isInside(folder: string, file: string): boolean {
  if (pathBelow(folder, file) === undefined) return false;
  return !existsSync(file) || pathBelow(realpathSync(folder), realpathSync(file)) !== undefined;
}
