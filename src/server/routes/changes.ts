import Type from 'typebox';
import { bookIn } from '../../base/names.js';
import type { ChangeQueries } from '../../store/queries/change-queries.js';
import { HttpError } from '../errors.js';
import { errors, limitSchema } from '../schemas.js';
import type { App, Service } from '../service.js';

const MAX_CHANGES = 10_000;

export const CURSOR = Type.Integer({
  minimum: 0,
  maximum: Number.MAX_SAFE_INTEGER,
  description: "Only what came after this change's `id`, or after an answer's `next`.",
});
export const CURSOR_GONE = { 410: 'The log no longer has all that came after that. `next` is a cursor that it has.' };

const CHANGE = Type.Object({
  id: Type.Integer({ description: 'Greater than that of every earlier change.' }),
  time: Type.String({ format: 'date-time' }),
  type: Type.Enum(['added', 'updated', 'moved', 'removed']),
  book: Type.String(),
  uri: Type.String({ description: "The chapter's." }),
  title: Type.String(),
  from: Type.Optional(Type.String({ description: 'The URI that a moved chapter had.' })),
  fromBook: Type.Optional(Type.String({ description: 'The book that a moved chapter has left, if it has left one.' })),
});

const SCHEMA = {
  tags: ['Books'],
  summary: 'List changes to chapters',
  querystring: Type.Object({
    after: Type.Optional(CURSOR),
    since: Type.Optional(Type.String({ description: 'Only what happened at or after this ISO 8601 date or time.' })),
    book: Type.Optional(Type.String({ description: 'Only in this book, and moves out of it.' })),
    limit: limitSchema(1000),
  }),
  response: {
    200: Type.Object(
      { changes: Type.Array(CHANGE), next: Type.Integer({ description: 'The `after` of the next request.' }) },
      { description: `At most ${MAX_CHANGES} changes, oldest first.` },
    ),
    ...errors({ 400: '`since` is no date or time.', ...CURSOR_GONE }),
  },
};

export function changeRoutes(app: App, { changes }: Service): void {
  app.get('/changes', { schema: SCHEMA }, ({ query: { after, since, book, limit } }) => {
    const page = changes.page({
      after,
      since: since === undefined ? undefined : parseTime(since),
      book: book ? bookIn(book) : undefined,
      limit: Math.min(limit, MAX_CHANGES),
    });
    if (!page) throw cursorGone(changes);
    return page;
  });
}

export function cursorGone({ head }: ChangeQueries): HttpError {
  const cure = `read /books and each book's TOC afresh, then follow /changes?after=${head}`;
  return new HttpError(410, `the log does not reach back that far, or is of another catalog; ${cure}`, { next: head });
}

/** A time with no zone is UTC. The plus of a zone is a space where it was not escaped. */
function parseTime(text: string): number {
  const [, day, time = 'T00:00', zone = 'Z'] = /^(\d{4}-\d\d-\d\d)(T[\d:.]+)?(Z|[-+ ]\d\d:?\d\d)?$/i.exec(text) ?? [];
  const parsed = Date.parse(`${day}${time}${zone.replace(' ', '+')}`);
  if (day && !Number.isNaN(parsed)) return parsed;
  throw new HttpError(400, `since must be a date or time such as 2026-03-01T12:00:00Z, not "${text}"`);
}
