import type { TypeBoxTypeProvider } from '@fastify/type-provider-typebox';
import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { Typesetter } from '../export/typesetter.js';
import type { Shelf } from '../library/shelf.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import type { Search } from '../search/search.js';
import type { Access } from './access.js';

/** All that routes ask. They touch no SQL and no file themselves. */
export interface Service {
  pipeline: Pipeline;
  shelf: Shelf;
  search: Search;
  typesetter: Typesetter;
  access: Access;
}

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  TypeBoxTypeProvider
>;
