import { bookOfParent, CATCHWORD_NS } from '../../base/names.js';
import { ProblemError } from '../../base/problem.js';
import { decodeXml } from '../../xml/decode/decode.js';
import { parseXml } from '../../xml/parse-xml.js';
import { peekText, peekXml } from '../../xml/peek-xml.js';
import type { ReadResult } from '../../xml/read-options.js';
import { replaceStandIns } from '../../xml/tree/stand-ins.js';
import { attributeOf, type XmlDocument } from '../../xml/tree/tree.js';
import type { RunResult, Serialized } from '../../xslt/stylesheet.js';
import { applyCopy, bytesOf } from './apply-copy.js';
import { outputPath } from './output-path.js';
import type { OutputFile } from './stage-outputs.js';

/** The files that a run publishes. `verbatim` where that is only the drop itself, at its own path. */
export function collectFiles(
  file: string,
  drop: ReadResult,
  { principal, documents }: RunResult,
): { files: OutputFile[]; verbatim: boolean } {
  const files: OutputFile[] = [];
  for (const { path, bytes } of documents) {
    const book = bookOfParent(path);
    if (book === undefined) files.push({ path: outputPath(path, file), bytes: replaceStandIns(drop, bytes) });
    else outputPath(book, file);
  }
  const chapter = principal || files.length === 0 ? toChapter(file, drop, principal) : undefined;
  if (chapter) files.unshift({ path: outputPath(chapter.uri, file), bytes: chapter.bytes });

  const taken = new Set<string>();
  for (const { path } of files) {
    if (taken.has(path.toLowerCase())) {
      const message = `the stylesheet writes /${path} twice, or under names that differ only in case`;
      throw new ProblemError('output-clash', message, { file });
    }
    taken.add(path.toLowerCase());
  }
  return { files, verbatim: files.length === 1 && files[0]?.path === file && chapter?.copied === true };
}

function toChapter(
  file: string,
  drop: ReadResult,
  principal: Serialized | undefined,
): { uri: string; bytes: Uint8Array; copied: boolean } {
  const dropUri = attributeOf(drop.root, 'uri')?.trim() || file;
  if (!principal) return { uri: dropUri, bytes: bytesOf(drop), copied: true };
  const { bytes, method, xml, document } = principal;
  const copyBy = (copy: XmlDocument): ReturnType<typeof toChapter> => ({
    uri: attributeOf(copy.root, 'uri')?.trim() || file,
    bytes: applyCopy(copy, drop),
    copied: true,
  });
  if (document) return copyBy(document);
  const peek = method === 'text' ? undefined : xml ? peekText(xml) : peekXml(bytes);
  const uri = peek?.attributes.uri?.trim();
  if (peek?.uri !== CATCHWORD_NS) return { uri: uri || dropUri, bytes, copied: false };
  return copyBy(parseXml(xml ?? decodeXml(bytes, file), { file }));
}
