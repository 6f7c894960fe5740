import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/base/package-root.js';
import { SAMPLES } from '../formats/samples.js';
import { readFiles } from './folders.js';

const CORPUS = join(PACKAGE_ROOT, '../shared/corpus');

/** One grey pixel. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==',
  'base64',
);

/** Drops that make one small book of each format, with its image. */
export const SAMPLE_BOOKS = Object.fromEntries(
  Object.entries(SAMPLES).flatMap(([format, xml]) => [
    [`${format}/one.xml`, xml],
    [`${format}/art/gull.png`, PNG],
  ]),
);

/** Each as its name and a function that gives its drops. The publishers' own are there only where the corpus is. */
export function inboxes() {
  const own = [
    ['the samples', () => SAMPLE_BOOKS],
    ['the example', () => readFiles(join(PACKAGE_ROOT, 'examples/book'))],
  ];
  if (!existsSync(CORPUS)) {
    console.warn(`There is no ${CORPUS}, so only the project's own books are checked.`);
    return own;
  }
  // The set of encodings is no book.
  const sets = readdirSync(CORPUS).filter((set) => existsSync(join(CORPUS, set, 'inbox')) && !/^encodings/.test(set));
  return [...own, ...sets.map((set) => [set, () => readFiles(join(CORPUS, set, 'inbox'), null)])];
}
