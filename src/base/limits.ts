export const MEGABYTE: number = 1024 * 1024;

export function describeSize(bytes: number): string {
  return bytes % MEGABYTE === 0 ? `${bytes / MEGABYTE} MB` : `${bytes} bytes`;
}

export interface Limits {
  /** Of an XML drop, and of its text after entities and includes are expanded. */
  bytes: number;
  /** Of nested elements. */
  depth: number;
  /** Of one transform. */
  transformMs: number;
  /** Of one transform or compile. */
  memoryMb: number;
  compileMs: number;
  /** Of an archive, unpacked. */
  archiveBytes: number;
  archiveFiles: number;
}

export const DEFAULT_LIMITS: Limits = {
  bytes: 64 * MEGABYTE,
  depth: 256,
  transformMs: 60_000,
  memoryMb: 2048,
  compileMs: 300_000,
  archiveBytes: 2048 * MEGABYTE,
  archiveFiles: 20_000,
};
