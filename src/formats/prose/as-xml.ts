import { isUtf8 } from 'node:buffer';
import { decodeXml } from '../../xml/decode/decode.js';
import { proseSyntaxOf } from '../extensions.js';
import { parseHtml, writeXhtml } from './html.js';
import { parseMarkdown } from './markdown.js';

const CHARSET = /<meta\s[^<>]*?charset\s*=\s*["']?\s*([\w:.-]+)/i;
/** How far a browser looks for a declared encoding. */
const PRESCAN = 1024;

/** A published document, and the drop that it came from. */
export interface Origin {
  path: string;
  file: string | null;
}

/**
 * The XML that a chapter is read as. For Markdown and HTML that is XHTML, whose root names the syntax in
 * `data-catchword-source`. Any other document is returned as it is.
 */
export function asXml(document: Origin, bytes: Buffer): Buffer {
  const file = document.path;
  const syntax = isProse(document) && proseSyntaxOf(file);
  if (!syntax) return bytes;
  const root =
    syntax === 'markdown'
      ? parseMarkdown(decodeXml(bytes, file), file)
      : parseHtml(decodeXml(bytes, file, htmlEncodingOf(bytes)));
  root.attrs = [{ name: 'data-catchword-source', value: syntax }, ...root.attrs];
  return Buffer.from(writeXhtml(root));
}

/** What a stylesheet writes is XML under any name. */
export function isProse({ path, file }: Origin): boolean {
  return path === file && proseSyntaxOf(path) !== undefined;
}

function htmlEncodingOf(bytes: Buffer): string | undefined {
  return CHARSET.exec(bytes.toString('latin1', 0, PRESCAN))?.[1] ?? (isUtf8(bytes) ? undefined : 'windows-1252');
}
