import type { TypeBoxTypeProvider } from '@fastify/type-provider-typebox';
import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ReferenceCheck } from '../check/reference-check.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import type { Search } from '../search/search.js';
import type { ChapterRenderer } from '../site/chapter-renderer.js';
import type { SiteSettings } from '../site/site.js';
import type { BookAliases } from '../store/queries/book-aliases.js';
import type { ChangeQueries } from '../store/queries/change-queries.js';
import type { LibraryQueries } from '../store/queries/library-queries.js';
import type { Access } from './plugins/access.js';

/** The services that routes call. They touch no SQL and no file themselves. */
export interface Service {
  pipeline: Pipeline;
  library: LibraryQueries;
  aliases: BookAliases;
  changes: ChangeQueries;
  search: Search;
  references: ReferenceCheck;
  renderer: ChapterRenderer;
  access: Access;
  site: SiteSettings;
}

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  TypeBoxTypeProvider
>;
