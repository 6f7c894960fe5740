import { assembleBook } from './assemble-book.js';
import { writeEpub } from './epub/write-epub.js';
import type { ExportJob } from './export-job.js';
import { exportedPath } from './file-name.js';

/** Writes each book as one file, with the bytes that its route gives. */
export async function exportFiles(job: ExportJob, format: 'epub' | 'xml'): Promise<void> {
  const { library, renderer, out } = job;
  for (const { uri, chapters } of job.books) {
    const pieces = format === 'xml' ? assembleBook(library, uri) : (await writeEpub(library, renderer, uri))?.pieces;
    if (pieces) await out.writePieces(`${exportedPath(uri)}.${format}`, () => pieces);
    job.advance(chapters);
  }
  out.finish(() => job.isSelection);
}
