import { posix } from 'node:path';
import { folderOf, nameOf } from '../base/names.js';
import { ProblemError } from '../base/problem.js';
import { parseJson } from '../base/text/json.js';
import { FORBIDDEN_CHARACTER } from '../xml/scan.js';
import { escapeText } from '../xml/tree/write.js';
import { isXmlName, proseSyntaxOf } from './extensions.js';

const FORBIDDEN = new RegExp(FORBIDDEN_CHARACTER, 'gu');

export function isAtlasName(path: string): boolean {
  return nameOf(path).toLowerCase() === 'atlas.json';
}

/**
 * The XML that the `atlas.json` of an HTMLBook project is read as. Other programs use that name too, so one that lists
 * no chapter gives nothing, unless it `wasMaster`.
 */
export function atlasAsXml(bytes: Buffer, file: string, wasMaster: () => boolean): Buffer | undefined {
  const { value, placeOf } = parseJson(bytes, file);
  const { title, files }: { title?: unknown; files?: unknown } = Object(value);
  const isChapter = (name: unknown): boolean => typeof name === 'string' && (isXmlName(name) || !!proseSyntaxOf(name));
  if (![files].flat().some(isChapter) && !wasMaster()) return undefined;
  if (!Array.isArray(files))
    throw new ProblemError('bad-json', '"files" must be a list of the chapters\' files', placeOf(['files']));

  const paths = files.map((name: unknown, index) => {
    if (typeof name === 'string' && name.trim()) return posix.join(folderOf(file), name.trim().replaceAll('\\', '/'));
    throw new ProblemError('bad-json', 'each item of "files" must be the name of a file', placeOf(['files', index]));
  });
  const element = (name: string, text: string): string =>
    `<${name}>${escapeText(text.replace(FORBIDDEN, '\uFFFD'))}</${name}>`;
  const content = [
    element('title', typeof title === 'string' ? title : ''),
    ...paths.map((path) => element('file', path)),
  ];
  return Buffer.from(`<atlas xmlns="urn:catchword:atlas">${content.join('')}</atlas>`);
}
