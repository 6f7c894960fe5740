import Type from 'typebox';

// The shapes that several routes share. They check requests, write answers and make the OpenAPI document.

const text = (description: string): Type.TString => Type.String({ description });
const count = (description: string): Type.TInteger => Type.Integer({ minimum: 0, description });
const MOST = Number.MAX_SAFE_INTEGER;

export const BOOK_PARAMS = Type.Object({
  uri: text("A book's URI, with its slashes encoded or raw, or the URI of its parent document."),
});

export const OFFSET = Type.Integer({ minimum: 0, maximum: MOST, default: 0, description: 'How many to skip.' });

export function limitSchema(byDefault?: number): Type.TInteger {
  const description = `How many to give${byDefault === undefined ? '; by default all' : ''}.`;
  return Type.Integer({
    minimum: 0,
    maximum: MOST,
    description,
    ...(byDefault !== undefined && { default: byDefault }),
  });
}

export const PROBLEM = Type.Object({
  file: text("The drop's inbox path. A file in the library, a stylesheet or a folder begins with a slash."),
  severity: Type.Enum(['error', 'warning']),
  code: Type.String(),
  message: Type.String(),
  line: Type.Optional(Type.Integer()),
  column: Type.Optional(Type.Integer()),
});

export const TOTALS = {
  books: Type.Integer(),
  chapters: Type.Integer(),
  problems: Type.Integer(),
  errors: count('How many of the problems are errors.'),
};

export const STATUS = Type.Object({
  idle: Type.Boolean({
    description: 'The first sweep is over, and all that was seen is in the catalog and the library.',
  }),
  pending: count('Drops that are waiting or in hand.'),
  ...TOTALS,
  watching: Type.Boolean({ description: 'False where no events get through, so that the sweep is all there is.' }),
  compiling: Type.Array(Type.String(), { description: 'The stylesheets that are being compiled.' }),
  reprocess: Type.Optional(Type.Object({ done: Type.Integer(), total: Type.Integer() })),
  search: Type.Object(
    {
      ready: Type.Boolean({ description: 'The index has all that the catalog has.' }),
      indexed: count('Documents in the index.'),
      pending: count('Documents to add, redo or remove; 0 only when it is ready.'),
    },
    { description: 'How far the search index is. `idle` does not wait for it.' },
  ),
  references: Type.Object(
    {
      ready: Type.Boolean({ description: 'The warnings on references are those of the library as it is.' }),
      checked: count('Chapters whose references are checked, each once for each of its books.'),
      pending: count('Chapters to check, as far as is known yet; 0 only when it is ready.'),
      unread: count('How many of those must still be read, which is most of the work.'),
    },
    { description: 'How far the check of references is. `idle` does not wait for it.' },
  ),
});

const DETAILS = Type.Object({
  type: Type.String(),
  title: Type.String(),
  status: Type.Integer(),
  detail: Type.String(),
  ...Type.Partial(PROBLEM).properties,
  movedTo: Type.Optional(text('In a 404: the URI that the chapter or book has now.')),
  next: Type.Optional(count('In a 410: the cursor to go on from.')),
});

/** For a route's `response`: the errors that it can give, each with its meaning. */
export function errors(meanings: Record<number, string>): Record<number, unknown> {
  const content = { 'application/problem+json': { schema: DETAILS } };
  return Object.fromEntries(
    Object.entries(meanings).map(([status, description]) => [status, { description, content }]),
  );
}

/** For a route's `response`: an answer that is not JSON. */
export function answerOf(type: string, description: string): unknown {
  return { description, content: { [type]: { schema: Type.String() } } };
}

export const NO_BOOK = { 404: 'There is no such book.' };
export const WRITE_ERRORS = { 401: 'The token is needed.', 403: "The request came from another site's page." };
/** For a write's `security`: on loopback it needs no token. */
export const WRITE_SECURITY: Record<string, string[]>[] = [{}, { bearer: [] }, { basic: [] }];
