import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { readXml } from '../../src/xml/read-xml.js';
import { compileStylesheet } from '../../src/xslt/compile-stylesheet.js';
import { runStylesheet } from '../../src/xslt/run-stylesheet.js';
import { writeFiles } from '../support/folders.js';

const NAMESPACES = [
  'xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"',
  'xmlns:my="urn:example:my" exclude-result-prefixes="xs my"',
].join(' ');

/** Compiles `folder/xsl/main.xsl`. */
export function compile(folder, options = {}) {
  const limits = { timeoutMs: DEFAULT_LIMITS.compileMs, memoryMb: DEFAULT_LIMITS.memoryMb };
  return compileStylesheet(join(folder, 'xsl/main.xsl'), { cache: join(folder, 'cache'), ...limits, ...options });
}

/**
 * Compiles many bodies as one stylesheet, for the tests of a `describe`, since a compile takes a second.
 * `play` runs one of them, with the source's document node as its context.
 */
export function scenarios(bodies, { root = 'version="3.0"', top = '', files = {} }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'catchword-')));
  const choices = Object.entries(bodies).map(([name, body]) => `<xsl:when test="$play = '${name}'">${body}</xsl:when>`);
  const main = `<xsl:stylesheet ${root} ${NAMESPACES}><xsl:param name="play"/><xsl:template match="/"><xsl:choose>
    ${choices.join('\n')}</xsl:choose></xsl:template><xsl:output omit-xml-declaration="yes"/>${top}</xsl:stylesheet>`;
  const compiled = {};
  beforeAll(async () => {
    writeFiles(folder, { ...files, 'xsl/main.xsl': main });
    Object.assign(compiled, await compile(folder));
    return () => rmSync(folder, { recursive: true });
  });
  const play = (name, source = '<a/>', params = {}) =>
    run(compiled, folder, source, { params: { ...params, play: name } });
  return { folder, play };
}

/** Runs in this process, with `folder/inbox` and `folder/library`. Results are given as text too. */
export function run(compiled, folder, source, { file = 'book/one.xml', params = {} } = {}) {
  const messages = [];
  const roots = { inbox: join(folder, 'inbox'), library: join(folder, 'library') };
  const reader = (root) => (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path)) : undefined);
  const result = runStylesheet({
    stylesheet: compiled,
    source: readXml(Buffer.from(source), { file }),
    file,
    params,
    files: {
      roots,
      inbox: reader(roots.inbox),
      library: reader(roots.library),
      lookup: reader(''),
    },
    limits: DEFAULT_LIMITS,
    onMessage: (text) => messages.push(text),
  });
  const text = ({ bytes }) => Buffer.from(bytes).toString();
  const files = Object.fromEntries(result.documents.map((document) => [document.path, text(document)]));
  return { ...result, text: result.principal && text(result.principal), files, messages };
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
