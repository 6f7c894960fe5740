// A whole book in one large file.
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { build } from './run.js';

const MEGABYTES = 60;
const SECTIONS = 10;
const PARAGRAPHS = 36;

/** A DocBook book whose chapters are inline, and are dense with short paragraphs. Gives the number of chapters. */
function writeWholeBook(path) {
  const file = openSync(path, 'w');
  let bytes = writeSync(file, '<book xmlns="http://docbook.org/ns/docbook" version="5.0"><title>Binding</title>\n');
  let chapters = 0;
  while (bytes < MEGABYTES * 1e6) {
    const id = `chapter-${++chapters}`;
    let text = `<chapter xml:id="${id}"><title>Chapter ${chapters}</title>\n`;
    for (let section = 1; section <= SECTIONS; section++) {
      text += `<section xml:id="${id}-${section}"><title>Step ${section}</title>\n`;
      for (let count = 1; count <= PARAGRAPHS; count++)
        text += `<para>Fold sheet ${count} along the grain, press it under a board overnight, and <emphasis>then</emphasis> prick the holes for the sewing.</para>\n`;
      text += '</section>\n';
    }
    bytes += writeSync(file, `${text}</chapter>\n`);
  }
  writeSync(file, '</book>\n');
  closeSync(file);
  return chapters;
}

export async function single({ folder, report }) {
  const inbox = folder();
  const chapters = writeWholeBook(join(inbox, 'binding.xml'));
  const { summary, megabytes, seconds } = await build(inbox, folder());
  if (summary.chapters !== chapters) throw new Error(`the build made ${summary.chapters} chapters of ${chapters}`);
  const work = `build, one DocBook file of ${MEGABYTES} MB: peak memory, all processes`;
  report(work, `${Math.round(megabytes)} MB`, `in ${seconds.toFixed(1)} s`);
}
