import { constants, open } from 'node:fs/promises';
import { LRUCache } from 'lru-cache';
import { isSystemError } from '../base/errors.js';
import { faultInPath, leadsOutOf } from '../base/fs/confine.js';
import { stampAt } from '../base/fs/stamp.js';
import { MEGABYTE } from '../base/limits.js';
import type { Place } from '../base/problem.js';
import { decodeLoosely } from '../xml/decode/decode.js';
import { archiveOf, type DropFolders, locateDrop } from './archives/archive-paths.js';

export interface ExcerptLine {
  number: number;
  text: string;
  /** On the offending line: the offset in `text` of the problem's column. */
  at?: number;
}

const MAX_BYTES_READ = 8 * MEGABYTE;
const WIDTH = 140;

const cache = new LRUCache<string, ExcerptLine[]>({ max: 500 });

/** The line of a drop that a problem names, with its neighbours. Nothing for a file outside the inbox. */
export async function readExcerpt(folders: DropFolders, { file, line, column = 1 }: Place): Promise<ExcerptLine[]> {
  if (line === undefined || faultInPath(file)) return [];
  try {
    const path = locateDrop(folders, file);
    if (!archiveOf(folders, file) && leadsOutOf(folders.inbox, path)) return [];
    const key = `${stampAt(path)} ${line} ${column}`;
    const excerpt = cache.get(key) ?? cut(await readStart(path), line, column);
    cache.set(key, excerpt);
    return excerpt;
  } catch (error) {
    if (isSystemError(error)) return [];
    throw error;
  }
}

async function readStart(path: string): Promise<string> {
  const handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const { size } = await handle.stat();
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(Math.min(size, MAX_BYTES_READ)));
    return decodeLoosely(buffer.subarray(0, bytesRead));
  } finally {
    await handle.close();
  }
}

/** A whole file may be one line, so only the stretch around the column is given. */
function cut(text: string, line: number, column: number): ExcerptLine[] {
  const lines = text.split(/\r\n?|\n/, line + 1);
  if (column > (lines[line - 1]?.length ?? -2) + 2) return [];
  const from = column > WIDTH - 20 ? column - WIDTH / 2 : 0;
  const lead = from > 0 ? '…' : '';
  const first = Math.max(1, line - 1);
  return lines.slice(first - 1).map((whole, index) => ({
    number: first + index,
    // A slice would keep the whole file in memory for as long as it is cached.
    text: lead + [...whole.slice(from, from + WIDTH)].join('') + (whole.length > from + WIDTH ? '…' : ''),
    at: first + index === line ? Math.max(0, column - 1 - from) + lead.length : undefined,
  }));
}
