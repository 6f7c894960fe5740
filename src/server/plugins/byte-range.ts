import type { FastifyRequest } from 'fastify';

/** Both ends count. */
export interface ByteRange {
  start: number;
  end: number;
}

/**
 * The part of a file that a request asks for, by RFC 9110, section 14. Undefined means the whole file: a server may
 * ignore `Range`, and this one does where it is malformed or names parts that do not touch.
 */
export function requestedRange(
  { method, headers }: Pick<FastifyRequest, 'method' | 'headers'>,
  size: number,
  hash: string,
): ByteRange | 'unsatisfiable' | undefined {
  const { range = '', 'if-range': expected } = headers;
  if (method !== 'GET' || !/^bytes=/i.test(range)) return undefined;
  // Ranges count the uncompressed bytes, so only that form's tag fits. No date does, since none is ever sent.
  if (expected !== undefined && expected !== `"${hash}"`) return undefined;
  const specs = range.slice('bytes='.length).split(',');
  const asked = specs.filter((spec) => spec.trim() !== '').map((spec) => parseRange(spec.trim(), size));
  if (asked.length === 0 || !asked.every((one) => one !== undefined)) return undefined;
  // No Content-Range can describe a part of an empty file.
  if (size === 0) return undefined;
  const [first, ...others] = asked.filter(({ start }) => start < size).sort((a, b) => a.start - b.start);
  if (!first) return 'unsatisfiable';
  for (const { start, end } of others) {
    if (start > first.end + 1) return undefined;
    first.end = Math.max(first.end, end);
  }
  return first;
}

function parseRange(spec: string, size: number): ByteRange | undefined {
  const [, first, last] = /^(\d*)-(\d*)$/.exec(spec) ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
  if (!last) return { start: Number(first), end: size - 1 };
  return BigInt(last) < BigInt(first) ? undefined : { start: Number(first), end: Math.min(Number(last), size - 1) };
}
