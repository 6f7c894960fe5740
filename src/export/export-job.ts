import type { Problem } from '../base/problem.js';
import type { Book } from '../catalog/tables/books.js';
import type { ChapterRenderer } from '../site/chapter-renderer.js';
import type { SiteSettings } from '../site/site.js';
import type { ChangeQueries } from '../store/queries/change-queries.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import type { OutputFolder } from './output-folder.js';

/** What one run of `export` works with, whatever its format. */
export interface ExportJob {
  library: LibraryQueries;
  changes: ChangeQueries;
  renderer: ChapterRenderer;
  settings: SiteSettings;
  books: Book[];
  /** The books were chosen, so the library may have others. */
  isSelection: boolean;
  out: OutputFolder;
  /** The folder in which a site's search index is kept for the next export. */
  indexCache: string;
  problems: Problem[];
  /** Counts chapters as done. It throws once the command is stopped. */
  advance(chapters: number): void;
}
