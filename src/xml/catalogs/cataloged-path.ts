// While a document is read, a file that an XML catalog led to has a path that no file beside the document has.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { encodePath } from '../../base/names.js';

const MARK = 'catalog:';

export function isCataloged(path: string): boolean {
  return path.startsWith(`${MARK}/`);
}

export function toCataloged(file: string): string {
  return MARK + decodeURIComponent(pathToFileURL(file).pathname);
}

/** The absolute path. */
export function fromCataloged(path: string): string {
  return fileURLToPath(`file://${encodePath(path.slice(MARK.length)).replaceAll('%3A', ':')}`);
}
