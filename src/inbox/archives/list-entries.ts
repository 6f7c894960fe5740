import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Entry, ZipFile } from 'yauzl';
import { faultInPath } from '../../base/fs/confine.js';
import { describeSize, type Limits } from '../../base/limits.js';
import { folderOf } from '../../base/names.js';
import { type Problem, ProblemError, warning } from '../../base/problem.js';
import { isIgnoredName } from '../ignored.js';

export type ArchiveLimits = Pick<Limits, 'archiveBytes' | 'archiveFiles'>;

export interface ArchiveListing {
  /** By their paths in the archive, in NFC. */
  entries: Map<string, Entry>;
  warnings: Problem[];
}

const UTF8_FLAG = 0x800;
const LONGEST_LINK = 4096;
const LARGEST_ENCRYPTION_FILE = 16 * 1024 * 1024;
/** An EPUB's way to obfuscate a font, and Adobe's. Any other method in `encryption.xml` locks its content. */
const FONT_OBFUSCATION = ['http://www.idpf.org/2008/embedding', 'http://ns.adobe.com/pdf/enc#RC'];

/**
 * The files to unpack from the archive `file`, judged by its directory and so before any is written. yauzl holds each
 * to the size that it states. `used` is what counts against the limits already.
 */
export async function listEntries(
  zip: ZipFile,
  file: string,
  limits: ArchiveLimits,
  used: { bytes: number; files: number },
): Promise<ArchiveListing> {
  const refuse = (code: string, message: string): ProblemError => new ProblemError(code, message, { file });
  const listing: ArchiveListing = { entries: new Map(), warnings: [] };
  let { bytes, files } = used;
  const tooMany = `it holds more than the limit of ${limits.archiveFiles} files; split it, or raise --max-archive-files`;
  // Folders and hidden files are not counted below, but a directory of millions of them must end quickly too.
  if (zip.entryCount > 4 * limits.archiveFiles + 100) throw refuse('too-large', tooMany);

  for await (const entry of zip.eachEntry()) {
    const written = await nameOfEntry(entry);
    const path = posix.normalize(written).normalize('NFC');
    if (isEscaping(written)) {
      throw refuse('bad-archive', `"${written}" in it would lie outside its folder; pack it with relative names`);
    }
    if (path.endsWith('/') || path.split('/').some(isIgnoredName)) continue;
    const fault = faultInPath(path);
    if (fault)
      throw refuse('bad-archive', `"${written}" in it cannot be published, because ${fault}; rename that file`);
    if (entry.isEncrypted()) throw refuse('bad-archive', `${path} in it is encrypted; send it without a password`);
    if (!entry.canDecodeFileData()) {
      const method = entry.compressionMethod;
      throw refuse('bad-archive', `${path} in it is compressed by method ${method}; pack it again with Deflate`);
    }
    if (isLink(entry)) {
      const target = entry.uncompressedSize > LONGEST_LINK ? '/' : await text(await zip.openReadStreamPromise(entry));
      if (isEscaping(target.startsWith('/') ? target : posix.join(folderOf(path), target))) {
        throw refuse('bad-archive', `${path} in it is a link that leads out of it; pack the file itself`);
      }
      listing.warnings.push(
        warning('bad-archive', `${path} in it is a link, and is left out; pack the file itself`, { file }),
      );
      continue;
    }
    if (listing.entries.has(path))
      throw refuse('bad-archive', `it holds ${path} twice; pack it again with one of them`);
    listing.entries.set(path, entry);
    bytes += entry.uncompressedSize;
    if (++files > limits.archiveFiles) throw refuse('too-large', tooMany);
    if (bytes > limits.archiveBytes) {
      const limit = describeSize(limits.archiveBytes);
      throw refuse('too-large', `unpacked, it is over the limit of ${limit}; split it, or raise --max-archive-size`);
    }
  }

  const both = findFileUsedAsFolder(listing.entries);
  if (both) throw refuse('bad-archive', `it holds ${both} as a file and as a folder; rename one of them`);
  if (await hasLockedContent(zip, listing.entries.get('META-INF/encryption.xml'))) {
    throw refuse('bad-archive', 'its content is encrypted, as META-INF/encryption.xml says; send it without DRM');
  }
  return listing;
}

/** macOS and Linux write UTF-8 names without the flag that says so. */
async function nameOfEntry({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): Promise<string> {
  const { getFileNameLowLevel } = await import('yauzl');
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_FLAG : 0);
  return getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

function isEscaping(path: string): boolean {
  return /^(\/|[a-z]:\/)/i.test(path) || path.split('/').includes('..');
}

/** The upper half of an entry's attributes is its Unix mode. */
function isLink({ externalFileAttributes }: Entry): boolean {
  return ((externalFileAttributes >>> 16) & 0o170000) === 0o120000;
}

function findFileUsedAsFolder(entries: Map<string, Entry>): string | undefined {
  for (const path of entries.keys()) {
    for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) if (entries.has(folder)) return folder;
  }
  return undefined;
}

async function hasLockedContent(zip: ZipFile, entry: Entry | undefined): Promise<boolean> {
  if (!entry || entry.uncompressedSize > LARGEST_ENCRYPTION_FILE) return false;
  const xml = await text(await zip.openReadStreamPromise(entry));
  const methods = [...xml.matchAll(/EncryptionMethod\s+Algorithm\s*=\s*["']([^"']*)/g)];
  return methods.some(([, algorithm = '']) => !FONT_OBFUSCATION.includes(algorithm));
}
