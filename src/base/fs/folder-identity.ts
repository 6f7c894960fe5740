import { type BigIntStats, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { PACKAGE_ROOT } from '../package-root.js';

/** Where the system cannot tell when a file was made, Node gives its change time in place of that. */
const KNOWS_BIRTH_TIMES = [PACKAGE_ROOT, tmpdir()].map(statFolder).some((one) => one?.birthtimeNs !== one?.ctimeNs);

/**
 * What tells a folder from another in its place: its device, its inode, and since inodes are used again, its birth
 * time. Links are followed. Undefined while it is missing.
 */
export function identifyFolder(path: string): string | undefined {
  const stats = statFolder(path);
  return stats && `${stats.dev}:${stats.ino}${birthOf(stats) ? `:${birthOf(stats)}` : ''}`;
}

/** A disk or share that is mounted again gets a new device number, but keeps the rest. */
export function isSameFolder(one: string | null | undefined, other: string | null | undefined): boolean {
  if (!one || !other) return false;
  const [a, b] = [partsOf(one), partsOf(other)];
  return a.inode === b.inode && (a.birth && b.birth ? a.birth === b.birth : a.device === b.device);
}

export function partsOf(identity: string): Partial<Record<'device' | 'inode' | 'birth', string>> {
  const [device, inode, birth] = identity.split(':');
  return { device, inode, birth };
}

/** In milliseconds; 0 where that is not known. */
export function folderMadeAt(path: string): number {
  const stats = statFolder(path);
  return stats ? Number(birthOf(stats) / 1_000_000n) : 0;
}

function birthOf({ birthtimeNs }: BigIntStats): bigint {
  return KNOWS_BIRTH_TIMES && birthtimeNs > 0n ? birthtimeNs : 0n;
}

function statFolder(path: string): BigIntStats | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isDirectory() ? stats : undefined;
  } catch {
    return undefined;
  }
}
