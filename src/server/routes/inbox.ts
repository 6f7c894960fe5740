import type { IncomingHttpHeaders } from 'node:http';
import Type from 'typebox';
import type { Conditions } from '../../pipeline/upload/check-upload.js';
import { checkUploadSize } from '../../pipeline/upload/uploads.js';
import { HttpError } from '../errors.js';
import { hashesIn } from '../plugins/represent.js';
import { bodyOf } from '../plugins/request-bodies.js';
import { errors, PROBLEM, WRITE_ERRORS, WRITE_SECURITY } from '../schemas.js';
import type { App, Service } from '../service.js';

const SHARED = {
  tags: ['Inbox'],
  security: WRITE_SECURITY,
  params: Type.Object({ path: Type.String({ description: "The drop's path in the inbox." }) }),
  headers: Type.Object({
    'if-match': Type.Optional(
      Type.String({ description: 'The ETag of its last PUT, or of a document that it publishes.' }),
    ),
    'if-none-match': Type.Optional(Type.String({ description: 'With *, a drop that is there already is left alone.' })),
  }),
};

const REFUSALS = {
  ...WRITE_ERRORS,
  400: 'The path cannot be that of a drop.',
  409: 'The inbox is read-only or missing, or the path is within an archive.',
  412: 'The drop is not the one expected.',
};

const receipt = (description: string) =>
  Type.Object(
    {
      file: Type.String(),
      documents: Type.Array(Type.String(), { description: 'The URIs that it publishes.' }),
      problems: Type.Array(PROBLEM, { description: 'Its warnings.' }),
    },
    { description },
  );

const PUT = {
  ...SHARED,
  summary: 'Drop a file',
  description:
    'Answers once the file is on the disk and published. One that it replaces is kept in the trash for 30 days.',
  response: {
    200: receipt('It replaced a drop.'),
    201: receipt('It is a new drop.'),
    ...errors({
      ...REFUSALS,
      413: 'It is over the size limit.',
      415: 'It has a Content-Encoding.',
      422: 'It has an error, or a file in an archive has, and nothing was changed.',
    }),
  },
};

const DELETE = {
  ...SHARED,
  summary: 'Withdraw a drop',
  description: 'Answers once it is unpublished. The file is kept in the trash for 30 days.',
  response: {
    204: Type.Null({ description: 'It is withdrawn.' }),
    ...errors({ ...REFUSALS, 404: 'There is no such drop.' }),
  },
};

// The body is streamed and so never checked against a schema. This one is for the OpenAPI document alone.
const BODY = { content: { 'application/octet-stream': { schema: Type.String({ format: 'binary' }) } } };

export function inboxRoutes(app: App, { pipeline }: Service): void {
  const config = { swaggerTransform: ({ url }: { url: string }) => ({ url, schema: { ...PUT, body: BODY } }) };
  app.put('/inbox/:path', { schema: PUT, config }, async ({ params, headers, raw }, reply) => {
    checkIsWhole(raw.headers);
    checkUploadSize(params.path, Number(raw.headers['content-length']), pipeline.context.settings.limits);
    const { created, hash, ...rest } = await pipeline.put(
      params.path.normalize('NFC'),
      bodyOf(raw),
      conditionsIn(headers),
    );
    return reply
      .code(created ? 201 : 200)
      .header('etag', `"${hash}"`)
      .send(rest);
  });

  app.delete('/inbox/:path', { schema: DELETE }, async ({ params, headers }, reply) => {
    await pipeline.delete(params.path.normalize('NFC'), conditionsIn(headers));
    return reply.code(204).send(null);
  });
}

/** A part of a file, or a compressed one, would be stored as if it were the file. */
function checkIsWhole({ 'content-range': range, 'content-encoding': coding = 'identity' }: IncomingHttpHeaders): void {
  if (range !== undefined)
    throw new HttpError(400, 'a drop cannot be sent in parts; send it whole, with no Content-Range');
  if (coding.toLowerCase() !== 'identity') throw new HttpError(415, 'send the drop as it is, with no Content-Encoding');
}

function conditionsIn({ 'if-match': match, 'if-none-match': noneMatch }: IncomingHttpHeaders): Conditions {
  return {
    ifMatch: match === undefined ? undefined : hashesIn(match, true),
    ifNoneMatch: noneMatch === undefined ? undefined : hashesIn(noneMatch),
  };
}
