import { createWriteStream, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { causeOf, codeOf, isSystemError, messageOf } from '../../base/errors.js';
import { type Problem, ProblemError } from '../../base/problem.js';
import { matchGlobs } from '../ignored.js';
import { folderOfArchive } from './archive-paths.js';
import { type ArchiveLimits, listEntries } from './list-entries.js';

export interface UnpackOptions {
  /** The archive's inbox path. */
  file: string;
  limits: ArchiveLimits;
  /** The setting `ignore`. */
  ignore: string[];
  /** What the archive around it counts against the limits. */
  used?: { bytes: number; files: number };
  signal?: AbortSignal;
}

/** Writes the files of the archive at `path` into a new folder, and gives its warnings. Throws a ProblemError. */
export async function unpack(path: string, into: string, options: UnpackOptions): Promise<Problem[]> {
  const { file, limits, ignore, used = { bytes: 0, files: 0 }, signal } = options;
  const { openPromise } = await import('yauzl');
  const isIgnored = matchGlobs(ignore);
  const isWanted = (name: string): boolean =>
    name.split('/').every((_, at, names) => !isIgnored([folderOfArchive(file), ...names.slice(0, at + 1)].join('/')));
  let zip: ZipFile | undefined;
  let current: string | undefined;
  try {
    zip = await openPromise(path, { autoClose: false, decodeStrings: false });
    const { entries, warnings } = await listEntries(zip, file, limits, used);
    mkdirSync(into, { recursive: true });
    for (const [name, entry] of entries) {
      current = name;
      if (isWanted(name)) await writeEntry(zip, entry, join(into, name), signal);
    }
    return warnings;
  } catch (error) {
    signal?.throwIfAborted();
    throw error instanceof ProblemError ? error : explain(error, file, current);
  } finally {
    zip?.close();
  }
}

async function writeEntry(zip: ZipFile, entry: Entry, path: string, signal: AbortSignal | undefined): Promise<void> {
  async function* checked(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let sum = 0;
    for await (const piece of pieces) {
      sum = crc32(piece, sum);
      yield piece;
    }
    if (sum !== entry.crc32) throw new Error('its checksum is wrong');
  }
  mkdirSync(dirname(path), { recursive: true });
  const source = await zip.openReadStreamPromise(entry);
  // These files are the last good version of an archive that goes bad, so they must outlast a power cut.
  await pipeline(source, checked, createWriteStream(path, { flags: 'wx', flush: true }), { signal });
}

function explain(cause: unknown, file: string, member: string | undefined): ProblemError {
  const problem = (code: string, message: string): ProblemError => new ProblemError(code, message, { file }, { cause });
  if (codeOf(cause) === 'EEXIST') {
    return problem('bad-archive', `it holds ${member} twice, in two letter cases; rename one of them`);
  }
  if (isSystemError(cause)) {
    return member === undefined
      ? problem('unreadable', `cannot read it: ${causeOf(cause)}`)
      : problem('write-failed', `cannot unpack ${member} into the data folder: ${causeOf(cause)}`);
  }
  if (member !== undefined)
    return problem('bad-archive', `${member} in it is damaged (${messageOf(cause)}); send it again`);
  return problem(
    'bad-archive',
    `it is not a whole zip archive (${messageOf(cause)}); if its copy was cut short, send it again, and if it is another kind of file, rename it or name it in --ignore`,
  );
}
