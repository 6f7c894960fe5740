import { childrenOf } from '../../src/toc/entry.js';
import { readEntries } from '../../src/toc/read-entries.js';
import { parseXml } from '../../src/xml/parse-xml.js';

export const parentXml = (toc, metadata = '') =>
  `<document xmlns:cw="urn:catchword">${metadata}<toc>${toc}</toc></document>`;

export const entryXml = (attributes, title, inside = '') =>
  `<toc-entry ${attributes}><title>${title}</title>${inside}</toc-entry>`;

/** A master's reference to another drop. */
export const listing = (file, inside = '') => `<toc-entry cw:file="${file}">${inside}</toc-entry>`;

export const entriesIn = (toc, context = {}) =>
  readEntries(parseXml(parentXml(toc), { file: 'source.xml' }), { book: 'b', ...context });

/** The record of a drop that gives these entries to a book, by default `b`. */
export function recordOf(toc, { paths = [], collation = 'natural', ...contribution } = {}) {
  return {
    outputs: paths.map((path) => ({ path, hash: '' })),
    contributions: [{ book: 'b', metadata: {}, entries: entriesIn(toc), ...contribution }],
    collation,
    warnings: [],
    fragments: [],
    verbatim: false,
  };
}

/** Titles and nesting on one line, as in `Part(One, Two)`. */
export function outline(entries) {
  return entries
    .map((entry) => (childrenOf(entry).length > 0 ? `${entry.title}(${outline(childrenOf(entry))})` : entry.title))
    .join(', ');
}
