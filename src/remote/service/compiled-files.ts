import { readFileSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { hashOf } from '../../base/hash.js';
import { MEGABYTE } from '../../base/limits.js';
import type { Program, ProgramFacts } from '../../xslt/program.js';
import type { CompiledStylesheet } from '../../xslt/stylesheet.js';

/** A compiled stylesheet as it goes to the workers, with the facts that say what each program in it may read. */
export interface CompiledFile {
  bytes: Buffer;
  hash: string;
  programs: ProgramFacts[];
}

const files = new LRUCache<string, CompiledFile>({
  maxSize: 128 * MEGABYTE,
  sizeCalculation: ({ bytes }) => bytes.length,
});

export function compiledFileOf({ id, compiled }: CompiledStylesheet): CompiledFile {
  const known = files.get(id);
  if (known) return known;
  const bytes = readFileSync(compiled);
  const programs = (JSON.parse(bytes.toString()) as Program[]).map(({ facts }) => facts);
  const file = { bytes, hash: hashOf(bytes), programs };
  files.set(id, file);
  return file;
}
