import { childrenOf } from '../../src/toc/entry.js';
import { readEntries } from '../../src/toc/read-entries.js';
import { parseXml } from '../../src/xml/parse-xml.js';
import { makeSite } from '../support/site.js';

const drops = {};
const beside = {};
let building: ReturnType<typeof build> | undefined;

/** A test of the library that `files` give. All such tests of a file share one build, so each has its own folder. */
export function given(files, check) {
  for (const [file, content] of Object.entries(files)) {
    if (file in drops) throw new Error(`Two tests drop ${file}`);
    drops[file] = content;
  }
  return async () => {
    building ??= build();
    check(await building);
  };
}

/** Puts settings and stylesheets beside the inbox of that build. */
export function configure(files) {
  Object.assign(beside, files);
}

async function build() {
  const site = makeSite(drops, beside);
  const { problems } = await site.build();
  const files = site.files();
  const parent = (book) => files[`${book}/source.xml`] ?? `<no-such-book/>`;
  return {
    files,
    parent,
    head: (book) => parent(book).split('<toc')[0],
    outline: (book) => outlineOf(parent(book)),
    books: (folder) =>
      Object.keys(files)
        .filter((path) => path.startsWith(`${folder}/`) && path.endsWith('/source.xml'))
        .map((path) => path.slice(0, -'/source.xml'.length)),
    problems: (folder) =>
      problems
        .filter(({ file }) => file.startsWith(`${folder}/`))
        .map(({ severity, code, file }) => `${severity} ${code} ${file}`),
  };
}

/** A line for each entry, indented by depth: `[Part]`, `Chapter` or `#Section`. */
export function outlineOf(parent) {
  const lines = (entry, indent) => [
    indent + { part: `[${entry.title}]`, chapter: entry.title, section: `#${entry.title}` }[entry.kind],
    ...childrenOf(entry).flatMap((child) => lines(child, `${indent}  `)),
  ];
  return readEntries(parseXml(parent, { file: 'source.xml' }), { book: '' }).flatMap((entry) => lines(entry, ''));
}
