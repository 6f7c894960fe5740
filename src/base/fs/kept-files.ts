import { LRUCache } from 'lru-cache';
import { hashOf } from '../hash.js';
import { MEGABYTE } from '../limits.js';
import { trustedStampAt } from './stamp.js';

interface Content {
  bytes: Uint8Array;
  hash: string;
  stamp: string | undefined;
}

const kept = new LRUCache<string, Content>({
  maxSize: 16 * MEGABYTE,
  sizeCalculation: ({ bytes }) => bytes.length + 1,
});

/** For a file that every drop needs, such as a DTD's: `read` is called again only once the file has changed. */
export function readUnlessKept(path: string, read: () => Uint8Array | undefined): Content | undefined {
  const stamp = trustedStampAt(path);
  const known = kept.get(path);
  if (stamp !== undefined && known?.stamp === stamp) return known;
  const bytes = read();
  const content = bytes && { bytes, hash: hashOf(bytes), stamp };
  kept.set(path, content);
  return content;
}
