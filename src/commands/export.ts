import { join, resolve } from 'node:path';
import { SettingError } from '../base/errors.js';
import { isWithin } from '../base/fs/confine.js';
import { statIfThere } from '../base/fs/stamp.js';
import { bookIn } from '../base/names.js';
import { type Problem, warning } from '../base/problem.js';
import { escapeControls } from '../base/text/terminal.js';
import type { Book } from '../catalog/tables/books.js';
import { type AllSettings, follow } from '../config/load-settings.js';
import { exportFiles } from '../export/export-files.js';
import type { ExportJob } from '../export/export-job.js';
import { type FileCounts, OutputFolder } from '../export/output-folder.js';
import { exportSite, type SiteNotes } from '../export/site/export-site.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import { LibraryRenderer } from '../site/library-renderer.js';
import { RenderCache } from '../site/render-cache.js';
import { RenderPool } from '../site/render-pool.js';
import { BookAliases } from '../store/queries/book-aliases.js';
import { ChangeQueries } from '../store/queries/change-queries.js';
import { LibraryQueries } from '../store/queries/library-queries.js';
import { build } from './build.js';
import { printError } from './print.js';
import { showProgress } from './progress-bar.js';

export interface ExportOptions {
  out: string;
  format: 'site' | 'epub' | 'xml';
  book?: string[];
  json?: boolean;
}

interface ExportSummary extends FileCounts, Partial<SiteNotes> {
  out: string;
  format: string;
  books: number;
  /** Chapters that a stylesheet had to run for. */
  rendered: number;
}

interface Renders {
  cache: RenderCache;
  pool: RenderPool;
}

/** A `serve` on the same data folder may change the library meanwhile, and the export is then made again. */
const MAX_ATTEMPTS = 3;

/** Builds the library, and writes its books to a folder. */
export async function exportBooks(settings: AllSettings, options: ExportOptions): Promise<number> {
  const out = checkOut(options.out, settings);
  let summary: ExportSummary | undefined;
  let renders: Renders | undefined;
  const prepare = ({ context }: Pipeline): Renders => {
    const cache = renders?.cache ?? new RenderCache(join(settings.data, 'rendered'));
    renders ??= { cache, pool: new RenderPool(context, settings.readerStylesheet, cache) };
    return renders;
  };
  // After a small change, most of the time goes into starting processes, so they start side by side.
  const onStart = (pipeline: Pipeline): unknown => options.format !== 'xml' && prepare(pipeline).pool.warm();
  const status = await build(settings, { json: options.json, onStart }, async (pipeline) => {
    summary = await writeBooks(pipeline, prepare(pipeline), settings, { ...options, out });
    return { export: summary };
  }).finally(() => renders?.pool.close());
  if (summary && !options.json) print(summary);
  return status;
}

function checkOut(given: string, settings: AllSettings): string {
  if (given.trim() === '') throw new SettingError('--out takes a folder');
  const out = follow(resolve(given));
  for (const name of ['inbox', 'library', 'data'] as const) {
    const folder = follow(settings[name]);
    if (isWithin(folder, out) || isWithin(out, folder))
      throw new SettingError(`--out (${out}) overlaps --${name} (${folder}); keep them apart`);
  }
  if (statIfThere(out)?.isDirectory() === false) throw new SettingError(`--out must be a folder, and ${out} is not`);
  return out;
}

async function writeBooks(
  pipeline: Pipeline,
  { cache, pool }: Renders,
  settings: AllSettings,
  options: ExportOptions,
): Promise<ExportSummary> {
  const { format, book: chosen } = options;
  const { store, signal, serviceProblems } = pipeline.context;
  const [library, changes] = [new LibraryQueries(store), new ChangeQueries(store.catalog)];
  const renderer = new LibraryRenderer(library, pool);
  let progress = { done: 0, total: 0 };
  const hideProgress = showProgress(() => ({ ...progress, done: Math.round(progress.done) }));
  const advance = (chapters: number): void => {
    signal.throwIfAborted();
    progress.done = Math.min(progress.done + chapters, progress.total);
  };
  const counts = { written: 0, deleted: 0 };
  try {
    for (let attempt = 1; ; attempt++) {
      const version = library.version();
      const books = findBooks(library, new BookAliases(store.catalog), chosen);
      progress = { done: 0, total: books.reduce((sum, { chapters }) => sum + chapters, 0) };
      const [out, problems] = [new OutputFolder(options.out, format), [] as Problem[]];
      const job: ExportJob = {
        library,
        changes,
        renderer,
        settings,
        books,
        isSelection: !!chosen,
        out,
        indexCache: join(settings.data, 'indexed'),
        problems,
        advance,
      };
      const notes = format === 'site' ? await exportSite(job) : void (await exportFiles(job, format));
      counts.written += out.counts.written;
      counts.deleted += out.counts.deleted;
      if (library.version() !== version) {
        if (attempt < MAX_ATTEMPTS) continue;
        const message = 'the library kept changing while this was written, so it may mix two states; export again';
        problems.push(warning('export-outdated', message, { file: options.out }));
      }
      if (format === 'site' && !chosen) cache.removeUnused();
      serviceProblems.set('export', [...out.problems, ...problems]);
      const { rendered } = cache;
      return { out: options.out, format, books: books.length, rendered, ...out.counts, ...counts, ...notes };
    }
  } finally {
    hideProgress();
  }
}

function findBooks(library: LibraryQueries, aliases: BookAliases, chosen: string[] | undefined): Book[] {
  const { books } = library.books('', { offset: 0, limit: -1 });
  if (!chosen) return books;
  const uris = chosen.map((given) => {
    const named = bookIn(given);
    const uri = aliases.targetOf(named) ?? named;
    if (!library.book(uri)) throw new SettingError(`--book takes the URI of a book, and there is no book ${named}`);
    return uri;
  });
  return books.filter(({ uri }) => uris.includes(uri));
}

function print({
  out,
  books,
  rendered,
  written,
  unchanged,
  deleted,
  renamed = [],
  withheld = [],
}: ExportSummary): void {
  for (const path of renamed) printError(`${path}: note: a web server might let it run, so it is a plain download`);
  for (const path of withheld) printError(`${path}: note: a site has no source files, so links to this are text`);
  const what = `${books} ${books === 1 ? 'book' : 'books'} in ${out}`;
  console.log(
    escapeControls(
      `${what}; ${rendered} rendered; files: ${written} written, ${unchanged} unchanged, ${deleted} deleted`,
    ),
  );
}
