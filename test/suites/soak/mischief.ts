import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chapter } from '../../support/chapters.js';
import { zip } from '../../support/zip.js';

export const BOOKS = ['a', 'b', 'c/deep', 'own'];
const FOLDERS = ['', 'x/', 'x/y/'];
const FILES = 60;
const PARTS = 6;
const UPLOADS = 100;

/** All that users do to an inbox, at random. `below(n)` gives a seeded whole number under n. */
export function mischief(site, below) {
  let serial = 0;
  let uploads = 0;
  const pick = (items) => items[below(items.length)];
  const anyFile = () => `${pick(FOLDERS)}f${below(FILES)}.xml`;
  const anyArchive = () => `${pick(FOLDERS)}d${below(2)}.zip`;
  const isThere = (file) => existsSync(join(site.inbox, file));
  const text = (book = pick(BOOKS.slice(0, 3)), name = `n${below(400)}.xml`) =>
    chapter(below(150), {
      book,
      name,
      bookTitle: book,
      title: `T${++serial}`,
      body: `<p>${'word '.repeat(below(4000))}</p>`,
    });
  const master = () => {
    const listed = Array.from({ length: PARTS }, (_, n) => `<xi:include href="c${n}.xml"/>`).filter(() => below(4) > 0);
    return `<!DOCTYPE book [<!ENTITY edition "E${++serial}">]>
      <book xmlns="http://docbook.org/ns/docbook" xmlns:xi="http://www.w3.org/2001/XInclude">
      <title>Manual</title>${(below(2) ? listed : listed.reverse()).join('')}</book>`;
  };
  const part = () => `<chapter xmlns="http://docbook.org/ns/docbook"><title>P${++serial} &edition;</title></chapter>`;

  const acts = {
    drop: () => site.drop({ [anyFile()]: text() }),
    burst: () => site.drop(Object.fromEntries(Array.from({ length: 12 }, () => [anyFile(), text()]))),
    edit: (file = anyFile()) => isThere(file) && writeFileSync(join(site.inbox, file), text()),
    spoil: () => site.drop({ [anyFile()]: text().slice(0, 120) }),
    errorPage: (file = below(2) ? anyFile() : `manual/c${below(PARTS)}.xml`) =>
      isThere(file) && site.drop({ [file]: '<html><body><h1>502 Bad Gateway</h1></body></html>' }),
    rename: (file = anyFile()) => isThere(file) && site.rename(file, anyFile()),
    delete: (file = anyFile()) => isThere(file) && site.remove(file),
    asset: () => site.drop({ [`img/${below(5)}.png`]: below(4) ? `pixels ${++serial}` : '' }),
    master: () => site.drop({ 'manual/book.xml': master() }),
    part: () => site.drop({ [`manual/c${below(PARTS)}.xml`]: part() }),
    ownStylesheet: (n = below(12)) => site.drop({ [`own/o${n}.xml`]: text('own', `o${n}.xml`) }),
    async archive() {
      const bytes = await zip(
        Object.fromEntries(Array.from({ length: 1 + below(4) }, () => [`z${below(6)}.xml`, text()])),
      );
      site.drop({ [anyArchive()]: below(5) ? bytes : bytes.subarray(0, 200) });
    },
    moveArchive: (file = anyArchive()) =>
      isThere(file) && (below(2) ? site.rename(file, anyArchive()) : site.remove(file)),
    reprocess: (service) => service.reprocess('?wait=false'),
    async put(service) {
      const name = `p${++uploads % UPLOADS}.xml`;
      const [file, body] = [`put/${name}`, text(pick(BOOKS.slice(0, 3)), name)];
      const { status } = await service.put(file, body);
      return status < 300 ? { file, body } : undefined;
    },
  };
  acts.master();

  /** Gives the name of what it did, and the promise of its end: `done` for a request, `wait` for what is not yet on disk. */
  return (service) => {
    const name = pick([...Object.keys(acts), 'drop', 'edit', 'rename', 'rename', 'delete', 'delete']);
    if (name === 'reprocess' && below(4) > 0) return { name: 'nothing' };
    if (name === 'archive') return { name, wait: acts.archive() };
    if (name !== 'put' && name !== 'reprocess') return { name, done: void acts[name]() };
    const isOnDisk = (put) => !put?.file || readFileSync(join(site.inbox, put.file), 'utf8') === put.body;
    // A service may be killed before it answers.
    return { name, done: acts[name](service).then(isOnDisk, () => true) };
  };
}
