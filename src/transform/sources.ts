import { closeSync, constants, existsSync, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { isMissing } from '../base/errors.js';
import { faultInPath, isWithin, leadsOutOf, realPath } from '../base/fs/confine.js';
import { readUnlessKept } from '../base/fs/kept-files.js';
import { type Listed, listFolder, listingPath } from '../base/fs/listing.js';
import { ctimeIn, sizeIn, stampAt, stampOf } from '../base/fs/stamp.js';
import { hashOf } from '../base/hash.js';
import { describeSize } from '../base/limits.js';
import { bookOfParent } from '../base/names.js';
import { ProblemError } from '../base/problem.js';
import {
  archiveOf,
  type DropFolders,
  folderOfArchive,
  isArchiveName,
  locateDrop,
} from '../inbox/archives/archive-paths.js';
import { faultInInbox, presentTarget } from '../inbox/inbox-folder.js';
import { InboxView, joinPath, pathBetween } from '../inbox/inbox-view.js';
import { LetterCase } from '../inbox/letter-case.js';
import type { Ask } from '../pool/serve-tasks.js';
import type { Dependency, DropHistory } from '../toc/record.js';
import { type Catalogs, XmlCatalogs } from '../xml/catalogs/xml-catalogs.js';
import type { Area, RunFiles } from '../xslt/stylesheet.js';
import type { ParentAnswer, TransformResult, WorkerConfig } from './job.js';
import { signatureOf } from './listing-signature.js';

export type StampedDependency = NonNullable<TransformResult['dependencies']>[number];

const LARGE_FILE = 32_000;

/** What a transform reads through. On another machine, each call is passed on to the service's `DiskSources`. */
export type Sources = Omit<DiskSources, 'view'>;

/** Every file that one drop's transform reads goes through here, which confines it and records the dependency. */
export class DiskSources {
  readonly dependencies = new Map<string, StampedDependency>();
  readonly parents = new Map<string, ParentAnswer>();
  entitySources: string[] | undefined;
  /** The latest ctime of what was read. */
  changedAt = 0;
  /** Links to the inbox are followed once, so that one transform sees one release. */
  readonly view: InboxView;
  /** Paths that were asked for and found in other letter case, each with the file's own. */
  readonly otherCase = new Map<string, string>();
  readonly #folders: DropFolders;
  readonly #letterCase: LetterCase;
  readonly #overlap: string | undefined;
  readonly #file: string;
  readonly #config: WorkerConfig;
  readonly #ask: Ask;
  /** Of the drop's own bytes, once they are read. */
  #hash: string | undefined;

  constructor(file: string, config: WorkerConfig, ask: Ask) {
    this.view = new InboxView(config);
    this.#folders = { ...config, inbox: this.view.root };
    this.#letterCase = new LetterCase(this.#folders);
    this.#overlap = faultInInbox({ ...config, inbox: this.view.root });
    this.#file = file;
    this.#config = config;
    this.#ask = ask;
  }

  /** Where a file of the inbox would be on disk, unchecked. */
  locate(file: string): string {
    return locateDrop(this.#folders, file);
  }

  /** Where a file of the inbox is on disk. */
  inInbox(file: string): string {
    if (this.#overlap) throw this.#refuse('outside-inbox', this.#overlap);
    const path = this.locate(file);
    // An archive's folder holds no links.
    if (faultInPath(file) || (!archiveOf(this.#folders, file) && leadsOutOf(this.view.root, path))) {
      throw this.#refuse('outside-inbox', `${file} is outside the inbox, or is a link that leads out; copy it in`);
    }
    return path;
  }

  /** A whole file that is within the limit on size; undefined where there is none. */
  read(path: string, name: string): { bytes: Buffer; stats: Stats } | undefined {
    let descriptor: number;
    try {
      // Opening a named pipe would otherwise wait for a writer.
      descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
    try {
      const stats = fstatSync(descriptor);
      const limit = this.#config.limits.bytes;
      if (!stats.isFile()) return undefined;
      this.changedAt = Math.max(this.changedAt, stats.ctimeMs);
      if (stats.size > limit) {
        throw this.#refuse(
          'too-large',
          `${name} is over the size limit of ${describeSize(limit)}; split it, or raise --max-size`,
        );
      }
      return { bytes: readUpTo(descriptor, stats.size), stats };
    } finally {
      closeSync(descriptor);
    }
  }

  /** The drop's own bytes, which are at `path`. */
  readDrop(path: string): { bytes: Buffer; hash: string } {
    const bytes = this.read(path, 'this file')?.bytes ?? Buffer.alloc(0);
    this.#hash = hashOf(bytes);
    return { bytes, hash: this.#hash };
  }

  /** Another file of the inbox, on which the drop now depends. */
  fromInbox(stage: Dependency['stage'], path: string): Buffer | undefined {
    const file = path.normalize('NFC');
    if (namesFolder(file)) return undefined;
    const actual = faultInPath(file) ? undefined : this.#letterCase.otherSpelling(file);
    if (actual === undefined) return this.#fromInboxAt(stage, file);
    this.#depend(stage, file, this.locate(file));
    const bytes = this.#fromInboxAt(stage, actual);
    if (bytes) this.otherCase.set(file, actual);
    return bytes;
  }

  #fromInboxAt(stage: Dependency['stage'], file: string): Buffer | undefined {
    const onDisk = this.inInbox(file);
    const listed = this.view.listedPath(file);
    const dependency = this.#depend(stage, file, onDisk);
    // An ignored file counts as missing, until the day that it is not ignored.
    if (this.view.isIgnored(file)) return undefined;
    dependency.target = listed ?? pathBetween(this.view.root, presentTarget(onDisk));
    const bytes = listed === undefined ? undefined : this.#readFor(dependency, onDisk);
    if (this.#mayBeRelinked(file)) {
      // No drop has this path, so the sweep must check it as it does a lookup file.
      const target = locateDrop(this.#config, file);
      this.dependencies.set(`${stage} ${target}`, { ...dependency, target });
    }
    return bytes;
  }

  /** The drop that a master means by a path, which may be in other letter case or go through a link that is not followed. */
  dropAt(file: string): string {
    if (faultInPath(file)) return file;
    const actual = this.#letterCase.otherSpelling(file);
    if (actual === undefined && !this.#mayBeRelinked(file)) return file;
    try {
      this.fromInbox('run', file);
    } catch {
      // What is wrong with that file is reported on it, and must not cost the book its order.
    }
    return this.view.listedPath(actual ?? file) ?? file;
  }

  /** The drop depends on each catalog that is consulted, and on each file that one leads to. */
  catalogs(stage: Dependency['stage']): Catalogs {
    const { catalogs, data } = this.#config;
    return new XmlCatalogs(catalogs, (path) => {
      const dependency = this.#depend(stage, path, path);
      const content = readUnlessKept(path, () => {
        if (isWithin(data, realPath(path) ?? path)) throw this.#inDataFolder(path);
        return this.read(path, path)?.bytes;
      });
      dependency.signature = content?.hash ?? '';
      return content?.bytes;
    });
  }

  askEntitySources(known?: string[]): string[] {
    this.entitySources ??= known ?? this.#ask<string[]>({ entitySources: true });
    return this.entitySources;
  }

  askHistory(path: string): DropHistory {
    const file = path.normalize('NFC');
    return this.#ask<DropHistory>({ history: file, hash: file === this.#file ? this.#hash : undefined });
  }

  /** What a stylesheet may read. With `parents` false, it finds no parent document. */
  forRun(parents: boolean): RunFiles {
    const { library, data, allowRead } = this.#config;
    const inbox = this.view.root;
    // The stylesheet's folder may hold Catchword's own folders, which keep their own rules.
    const areaOf = (path: string): [Area, string] => {
      const real = realPath(path) ?? path;
      const under = (folder: string): string => relative(folder, real).replaceAll(sep, '/');
      if (isWithin(library, real)) return ['library', under(library)];
      if (isWithin(inbox, real)) return ['inbox', this.view.pathOf(real) ?? under(inbox)];
      if (isWithin(data, real)) throw this.#inDataFolder(path);
      return ['lookup', path];
    };
    const files: RunFiles = {
      roots: { inbox, library },
      inbox: (path) => this.fromInbox('run', path),
      library: (path) => {
        const book = bookOfParent(path.normalize('NFC'));
        if (book === undefined) return this.#fromLibrary(path.normalize('NFC'));
        return parents ? this.#parent(book) : undefined;
      },
      lookup: (given) => {
        const [area, path] = areaOf(given);
        return area === 'lookup' ? this.#readFor(this.#depend('run', path, path), path) : files[area](path);
      },
      list: (area, path) => (area === 'lookup' ? this.#list(...areaOf(path)) : this.#list(area, path)),
      allowed: allowRead,
      catalogs: this.catalogs('run'),
    };
    return files;
  }

  #list(area: Area, given: string): Listed[] | undefined {
    if (area === 'lookup') return this.#listFor(given);
    const folder = given.normalize('NFC');
    if (area === 'library') return listFolder(folder === '' ? this.#config.library : this.#inLibrary(folder));
    if (folder !== '') this.inInbox(folder);
    const isSeen = folder === '' || this.view.listedFolder(folder) !== undefined;
    return (isSeen ? this.#listFor(locateDrop(this.#config, folder)) : undefined)?.flatMap((entry): Listed[] => {
      const path = joinPath(folder, entry.name.normalize('NFC'));
      if (this.view.reasonToSkip(path)) return [];
      if (entry.kind === 'link' && this.view.listedFolder(path) === path) return [{ ...entry, kind: 'folder' }];
      const isArchive =
        entry.kind === 'file' && isArchiveName(path) && archiveOf(this.#folders, folderOfArchive(path)) === path;
      return isArchive ? [entry, { name: folderOfArchive(entry.name), kind: 'folder' }] : [entry];
    });
  }

  #listFor(folder: string): Listed[] | undefined {
    const dependency = this.#depend('run', listingPath(folder), listingPath(folder));
    const entries = listFolder(folder);
    dependency.signature = signatureOf(entries);
    return entries;
  }

  /** The path goes through a link that is not followed, or through a missing folder, which may turn out to be one. */
  #mayBeRelinked(file: string): boolean {
    return this.view.listedPath(file) !== file || !existsSync(dirname(this.locate(file)));
  }

  /** Comes before the read, so that the drop is transformed again when an unreadable file changes. */
  #depend(stage: Dependency['stage'], target: string, path: string): StampedDependency {
    const dependency = { stage, target, signature: '', stamp: stampAt(path) };
    this.dependencies.set(`${stage} ${target}`, dependency);
    return dependency;
  }

  #readFor(dependency: StampedDependency, path: string): Buffer | undefined {
    const read = (): Buffer | undefined => {
      const found = this.read(path, isAbsolute(dependency.target) ? path : dependency.target);
      if (found) dependency.stamp = stampOf(found.stats);
      return found?.bytes;
    };
    // Every chapter of a large master may read that one, for its entities.
    const kept = sizeIn(dependency.stamp) > LARGE_FILE ? readUnlessKept(path, read) : undefined;
    const bytes = (kept?.bytes as Buffer | undefined) ?? read();
    if (kept) this.changedAt = Math.max(this.changedAt, ctimeIn(dependency.stamp));
    if (bytes) dependency.signature = kept?.hash ?? hashOf(bytes);
    return bytes;
  }

  #parent(book: string): Buffer | undefined {
    const parent = this.parents.get(book) ?? this.#ask<ParentAnswer>({ parent: book });
    this.parents.set(book, parent);
    return parent.xml === undefined ? undefined : Buffer.from(parent.xml);
  }

  #fromLibrary(path: string): Buffer | undefined {
    return namesFolder(path) ? undefined : this.read(this.#inLibrary(path), `/${path}`)?.bytes;
  }

  #inLibrary(path: string): string {
    const { library } = this.#config;
    if (faultInPath(path) || leadsOutOf(library, join(library, path))) {
      throw this.#refuse('forbidden-read', `/${path} is outside the library`);
    }
    return join(library, path);
  }

  #inDataFolder(path: string): ProblemError {
    return this.#refuse('forbidden-read', `cannot read ${path}, which is in the data folder`);
  }

  #refuse(code: string, message: string): ProblemError {
    return new ProblemError(code, message, { file: this.#file });
  }
}

/** The root, or a folder below it that is written with a slash at its end. No file can have such a name. */
function namesFolder(path: string): boolean {
  return /^(\.\/?)?$/.test(path) || (path.endsWith('/') && !faultInPath(path.slice(0, -1)));
}

function readUpTo(descriptor: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  let length = 0;
  for (let got = -1; length < size && got !== 0; length += got)
    got = readSync(descriptor, bytes, length, size - length, null);
  return bytes.subarray(0, length);
}
