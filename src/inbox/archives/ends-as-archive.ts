import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

const END_RECORD = { signature: 0x06054b50, length: 22 };

/** Whether a file ends with a zip's end record, which is written last. Not so where a comment follows that. */
export function endsAsArchive(path: string): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const end = Buffer.alloc(END_RECORD.length);
    readSync(descriptor, end, 0, end.length, Math.max(0, fstatSync(descriptor).size - end.length));
    return end.readUInt32LE() === END_RECORD.signature;
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
