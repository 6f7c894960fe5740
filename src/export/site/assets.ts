import { closeSync, createReadStream } from 'node:fs';
import { lookup } from 'mime-types';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { bookOfParent } from '../../base/names.js';
import { unlessProblem } from '../../base/problem.js';
import { isXmlName } from '../../formats/extensions.js';
import { recognizeFormat } from '../../formats/formats.js';
import type { LibraryQueries } from '../../store/queries/library-queries.js';
import { readXml } from '../../xml/read-xml.js';
import { exportedPath } from '../file-name.js';
import type { OutputFolder } from '../output-folder.js';
import { passiveSvg } from './passive-svg.js';

const SVG = 'image/svg+xml';
/** What a browser shows, plays or saves, and never runs as a page of the site. */
const PASSIVE =
  /^(?!.*\+xml$)((image|audio|video|font)\/.*|text\/(plain|csv|tab-separated-values)|application\/(pdf|postscript|json|rtf|msword|zip|epub\+zip|gzip|x-(tar|bzip2|xz|7z-compressed)|vnd\.(ms-excel|ms-powerpoint|(openxmlformats-officedocument|oasis\.opendocument)\..*)))$/;
const TEXT = /^text\/|[/+]xml$/;
/** Some servers run a file that has such an extension anywhere in its name. */
const RUN_BY_SERVERS = /\.(?=(php\d?|phtml|phar|shtml|cgi|pl|py|aspx?|jsp)(\.|\/|$))/gi;

/** The linked files that are not in the site as they are in the library. */
export interface AssetNotes {
  /** They could have acted as a part of the site, and are there as text or bytes. */
  renamed: string[];
  /** The sources of books. */
  withheld: string[];
}

/**
 * The files that pages show or link to. A plain web server sends no policy that would keep a dropped file from acting
 * as a part of the site, so any that could gets a name under which it is only text or bytes.
 */
export class Assets {
  readonly #library: LibraryQueries;
  /** Library paths, by file. */
  readonly #wanted = new Map<string, string>();
  readonly #isSources = new Map<string, boolean>();
  readonly #isPassiveSvg = new Map<string, boolean>();

  constructor(library: LibraryQueries) {
    this.#library = library;
  }

  get notes(): AssetNotes {
    return {
      renamed: [...this.#wanted].flatMap(([file, path]) => (file.startsWith('downloads/') ? `/${path}` : [])).sort(),
      withheld: [...this.#isSources].flatMap(([path, isSource]) => (isSource ? `/${path}` : [])).sort(),
    };
  }

  /** The file for a link. The XML of a master or a fragment has none: it may hold what the book's conditions exclude. */
  linked(path: string): string | undefined {
    if (!this.#library.locate(path) || this.#isSource(path)) return undefined;
    const name = exportedPath(path).replace(RUN_BY_SERVERS, '~');
    const type = lookup(path) || '';
    const isPassive = type === SVG ? this.#checkSvg(path) : PASSIVE.test(type);
    const file = isPassive
      ? `documents/${name}`
      : `downloads/${name}.${TEXT.test(type) || isXmlName(path) ? 'txt' : 'bin'}`;
    this.#wanted.set(file, path);
    return file;
  }

  /** An SVG that could act is put in the page itself, as an image, where it cannot. */
  imageUrl(path: string, urlOf: (file: string) => string): string | undefined {
    if (lookup(path) === SVG && !this.#checkSvg(path)) {
      const bytes = this.#read(path);
      return bytes && `data:${SVG};base64,${bytes.toString('base64')}`;
    }
    const file = this.linked(path);
    return file && urlOf(file);
  }

  async writeTo(out: OutputFolder): Promise<void> {
    for (const [file, path] of this.#wanted) {
      // It is checked again, since it may have been replaced meanwhile.
      if (this.#isPassiveSvg.get(path)) out.write(file, passiveSvg(this.#read(path)) ?? '');
      else await this.#copy(path, file, out);
    }
  }

  async #copy(path: string, file: string, out: OutputFolder): Promise<void> {
    const document = this.#library.open(path);
    if (!document) return;
    const { descriptor: fd, hash } = document;
    let isRead = false;
    const read = (): AsyncIterable<Uint8Array> => {
      isRead = true;
      return createReadStream('', { fd });
    };
    await out.writePieces(file, read, hash).finally(() => isRead || closeSync(fd));
  }

  #isSource(path: string): boolean {
    const isSource =
      this.#isSources.get(path) ??
      (bookOfParent(path) !== undefined || (isXmlName(path) && isKnownFormat(this.#read(path))));
    this.#isSources.set(path, isSource);
    return isSource;
  }

  #checkSvg(path: string): boolean {
    const isPassive = this.#isPassiveSvg.get(path) ?? passiveSvg(this.#read(path)) !== undefined;
    this.#isPassiveSvg.set(path, isPassive);
    return isPassive;
  }

  #read(path: string): Buffer | undefined {
    const size = this.#library.locate(path)?.size;
    return size && size <= DEFAULT_LIMITS.bytes ? this.#library.read(path) : undefined;
  }
}

function isKnownFormat(bytes: Buffer | undefined): boolean {
  const peek = bytes && unlessProblem(() => readXml(bytes, { file: 'asset.xml', tolerateUnknownEntities: true }).peek);
  return !!peek && !!recognizeFormat(peek);
}
