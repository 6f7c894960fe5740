import Type from 'typebox';
import { bookIn } from '../../base/names.js';
import { describeProblem } from '../../base/problem.js';
import { Refusal } from '../../pipeline/refusal.js';
import { reportFailure } from '../../pipeline/status/report-failure.js';
import { healthProblemOf, pageOfProblems, statusOf, totalsOf } from '../../pipeline/status/status.js';
import { HttpError } from '../errors.js';
import { hasToken } from '../plugins/access.js';
import {
  errors,
  limitSchema,
  NO_BOOK,
  OFFSET,
  PROBLEM,
  STATUS,
  TOTALS,
  WRITE_ERRORS,
  WRITE_SECURITY,
} from '../schemas.js';
import type { App, Service } from '../service.js';

const tags = ['Operations'];
const status = (description: string): typeof STATUS => Type.Object(STATUS.properties, { description });

const GET_STATUS = { tags, summary: 'See what the service is doing', response: { 200: status('The status.') } };

const PROBLEMS = {
  tags,
  summary: 'List the problems',
  querystring: Type.Object({
    offset: OFFSET,
    limit: limitSchema(1000),
    severity: Type.Optional(Type.Enum(['error', 'warning'])),
    code: Type.Optional(Type.String()),
    file: Type.Optional(Type.String({ description: 'A path, or a folder for all that is in it at any depth.' })),
  }),
  response: {
    200: Type.Object(
      { total: Type.Integer(), problems: Type.Array(PROBLEM) },
      { description: 'Errors come first. A problem lasts until its cause is gone.' },
    ),
  },
};

const HEALTH = {
  tags,
  summary: 'Check the health of the service',
  response: {
    200: Type.Object(
      { status: Type.Literal('ok') },
      { description: 'It can do its job. Drops may still have problems.' },
    ),
    ...errors({ 503: 'The inbox has vanished, or the library or the catalog cannot be written.' }),
  },
};

const SYNC = {
  tags,
  security: WRITE_SECURITY,
  summary: 'Sweep now',
  response: { 200: status('The status, once idle.'), ...errors(WRITE_ERRORS) },
};

const REPROCESS = {
  tags,
  security: WRITE_SECURITY,
  summary: 'Read and transform every drop again',
  querystring: Type.Object({
    book: Type.Optional(Type.String({ description: 'Only the drops of this book.' })),
    wait: Type.Boolean({ default: true, description: 'With false, answers as soon as it has begun.' }),
    force: Type.Boolean({ default: false, description: 'Unpublishes what is gone from an inbox that looks vanished.' }),
  }),
  response: {
    200: Type.Object({ drops: Type.Integer(), ...TOTALS, seconds: Type.Number() }, { description: 'It is done.' }),
    202: status('It has begun.'),
    ...errors({ ...WRITE_ERRORS, ...NO_BOOK, 409: 'The inbox looks vanished.' }),
  },
};

export function operationRoutes(app: App, { pipeline, search, references, access }: Service): void {
  const report = (): Type.Static<typeof STATUS> => ({
    ...statusOf(pipeline),
    search: search.status,
    references: references.status,
  });

  app.get('/status', { schema: GET_STATUS }, report);

  app.get('/problems', { schema: PROBLEMS }, ({ query: { offset, limit, severity, code, file } }) =>
    pageOfProblems(pipeline, { offset, limit }, { severity, code, file }),
  );

  app.get('/healthz', { schema: HEALTH }, ({ headers }) => {
    const problem = healthProblemOf(pipeline);
    if (!problem) return { status: 'ok' as const };
    if (access.private && !hasToken(headers, access)) throw new HttpError(503, 'ask with the token to see the cause');
    throw new Refusal('unavailable', describeProblem(problem), problem);
  });

  app.post('/sync', { schema: SYNC }, async () => {
    await pipeline.sync();
    return report();
  });

  app.post('/reprocess', { schema: REPROCESS }, async ({ query }, reply) => {
    const began = Date.now();
    const book = query.book ? bookIn(query.book) : undefined;
    const begun = await pipeline.reprocess({ book, force: query.force });
    const done = begun.done.then((drops) => references.restart(book).then(() => drops));
    if (query.wait) return { drops: await done, ...totalsOf(pipeline), seconds: (Date.now() - began) / 1000 };
    done.catch((error) => reportFailure(pipeline.context, error));
    return reply.code(202).send(report());
  });
}
