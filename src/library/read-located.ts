import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs';
import { isMissing } from '../base/errors.js';

/** A document from the first of its locations that has it. Undefined where none has, or it is over `most` bytes. */
export function readLocated(locations: string[], most: number): Buffer | undefined {
  for (const location of locations) {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(location, constants.O_RDONLY | constants.O_NONBLOCK);
      const stats = fstatSync(descriptor);
      return stats.isFile() && stats.size <= most ? readFileSync(descriptor) : undefined;
    } catch (error) {
      if (!isMissing(error)) throw error;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
  return undefined;
}
