import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { readXml } from '../../src/xml/read-xml.js';
import { compileStylesheet } from '../../src/xslt/compile-stylesheet.js';
import { runStylesheet } from '../../src/xslt/run-stylesheet.js';

export function stylesheet(body, attributes = 'version="3.0"') {
  return `<xsl:stylesheet ${attributes} xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${body}</xsl:stylesheet>`;
}

export function compile(folder, name = 'xsl/main.xsl', options = {}) {
  const limits = { timeoutMs: DEFAULT_LIMITS.compileMs, memoryMb: DEFAULT_LIMITS.memoryMb };
  return compileStylesheet(join(folder, name), { cache: join(folder, 'cache'), ...limits, ...options });
}

/** Runs in this process, with `folder/inbox` and `folder/library`. Results are given as text too. */
export function run(compiled, folder, source, { file = 'book/one.xml', params = {} } = {}) {
  const reads = [];
  const messages = [];
  const roots = { inbox: join(folder, 'inbox'), library: join(folder, 'library') };
  const reader = (place, root) => (path) => {
    reads.push(`${place} ${path}`);
    return existsSync(join(root, path)) ? readFileSync(join(root, path)) : undefined;
  };
  const result = runStylesheet({
    stylesheet: compiled,
    source: readXml(Buffer.from(source), { file }),
    file,
    params,
    files: {
      roots,
      inbox: reader('inbox', roots.inbox),
      library: reader('library', roots.library),
      lookup: reader('lookup', ''),
    },
    limits: DEFAULT_LIMITS,
    onMessage: (text) => messages.push(text),
  });
  const text = ({ bytes }) => Buffer.from(bytes).toString();
  const files = Object.fromEntries(result.documents.map((document) => [document.path, text(document)]));
  return { ...result, text: result.principal && text(result.principal), files, reads, messages };
}

/** The problem that `action` throws or rejects with. */
export async function problemOf(action) {
  try {
    await action();
  } catch (error) {
    if (error.problem) return error.problem;
    throw error;
  }
  throw new Error('Expected a problem');
}
