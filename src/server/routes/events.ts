import type { OutgoingHttpHeaders } from 'node:http';
import { MEGABYTE } from '../../base/limits.js';
import { ChangeEvents } from '../../pipeline/status/change-events.js';
import { HttpError } from '../errors.js';
import { answerOf, errors } from '../schemas.js';
import type { App, Service } from '../service.js';

const MAX_STREAMS = 256;
/** A client that has fallen this far behind is cut off. It comes back by itself, and reads the present state. */
const MAX_UNSENT = MEGABYTE;
/** Proxies close a connection that is silent for long. */
const HEARTBEAT_MS = 15_000;

const SCHEMA = {
  tags: ['Operations'],
  summary: 'Follow changes',
  description:
    'Server-sent events. `book` has uri, title, chapters and removed. `problem` has a problem and resolved. `progress` has the status.',
  response: {
    200: answerOf('text/event-stream', 'The stream.'),
    ...errors({ 503: `${MAX_STREAMS} streams are open already.` }),
  },
};

export function eventRoutes(app: App, { pipeline }: Service): void {
  const changes = new ChangeEvents(pipeline);
  app.get('/events', { schema: SCHEMA, exposeHeadRoute: false }, (_request, reply) => {
    if (changes.listeners >= MAX_STREAMS) throw new HttpError(503, `${MAX_STREAMS} event streams are open already`);
    const { raw } = reply;
    reply.headers({ 'content-type': 'text/event-stream', 'cache-control': 'no-store', 'x-accel-buffering': 'no' });
    const send = (text: string): void => {
      if (!raw.headersSent) raw.writeHead(200, reply.getHeaders() as OutgoingHttpHeaders).write('retry: 1000\n\n');
      if (raw.writableLength > MAX_UNSENT) raw.destroy();
      else raw.write(text);
    };
    const stop = changes.listen(({ event, data }) => send(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`));
    const heartbeat = setInterval(() => send(':\n\n'), HEARTBEAT_MS);
    raw.once('close', () => {
      clearInterval(heartbeat);
      stop();
    });
    reply.hijack();
  });
}
