import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';

/** A DOS time has no zone and is taken from the local fields of a date, so this one is the same everywhere. */
const TIMELESS = { mtime: new Date(2000, 0, 1, 12), forceDosTimestamp: true, mode: 0o100644 };

/** A ZIP file that is made as fast as it is read, and no faster. */
export class Archive {
  readonly #zip = new ZipFile();
  #isEmpty = true;

  /** Where the reader leaves early, `fill` is left waiting on an `add`, and is collected. */
  static async *stream(fill: (archive: Archive) => Promise<void>): AsyncGenerator<Buffer> {
    const archive = new Archive();
    const zip = archive.#zip;
    const output = zip.outputStream as Readable;
    const fail = (error: Error): void => void output.destroy(error);
    zip.on('error', fail);
    fill(archive).then(() => zip.end(), fail);
    yield* output;
  }

  /** Resolves once the files before this one are out. */
  async add(name: string, content: string | Buffer, compress = true): Promise<void> {
    const options = { ...TIMELESS, compress };
    const held = [Buffer.from(content)];
    if (this.#isEmpty) {
      // The first file names the format, and must have its size before it and not after.
      this.#isEmpty = false;
      this.#zip.addBuffer(held[0] as Buffer, name, options);
      return;
    }
    await new Promise<void>((resolve) => this.#addLazily(name, options, held, resolve));
  }

  /** The ZIP library keeps this closure to the end, so the content is removed from it to free the memory. */
  #addLazily(name: string, options: typeof TIMELESS, held: Buffer[], onStart: () => void): void {
    this.#zip.addReadStreamLazy(name, options, (give) => {
      give(null, Readable.from(held.splice(0)));
      onStart();
    });
  }
}
