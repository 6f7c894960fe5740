import type { TypeBoxTypeProvider } from '@fastify/type-provider-typebox';
import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { Shelf } from '../library/shelf.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import type { Access } from './access.js';

/** All that routes ask. They touch no SQL and no file themselves. */
export interface Service {
  pipeline: Pipeline;
  shelf: Shelf;
  access: Access;
}

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  TypeBoxTypeProvider
>;
