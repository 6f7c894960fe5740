import type { OutgoingHttpHeaders } from 'node:http';
import Type from 'typebox';
import { MEGABYTE } from '../../base/limits.js';
import { ChangeEvents } from '../../pipeline/status/change-events.js';
import { reportFailure } from '../../pipeline/status/report-failure.js';
import { HttpError } from '../errors.js';
import { answerOf, errors } from '../schemas.js';
import type { App, Service } from '../service.js';
import { CURSOR, CURSOR_GONE, cursorGone } from './changes.js';

const MAX_STREAMS = 256;
/** A client that has fallen this far behind is cut off. It comes back by itself, and reads the present state. */
const MAX_UNSENT = MEGABYTE;
/** Proxies close a connection that is silent for long. */
const HEARTBEAT_MS = 15_000;
/** Each stream reads the log of changes at its client's pace: this many, this often. */
const CHANGES_AT_ONCE = 500;
const CHANGES_MS = 100;

const SCHEMA = {
  tags: ['Operations'],
  summary: 'Follow changes',
  description:
    'Server-sent events. `book` has uri, title, chapters and removed. `problem` has a problem and resolved. `progress` has the status. `change` has an item of /changes, and its id.',
  querystring: Type.Object({ after: Type.Optional(CURSOR) }),
  headers: Type.Object({ 'last-event-id': Type.Optional(CURSOR) }),
  response: {
    200: answerOf('text/event-stream', 'The stream.'),
    ...errors({ ...CURSOR_GONE, 503: `${MAX_STREAMS} streams are open already.` }),
  },
};

export function eventRoutes(app: App, { pipeline, changes }: Service): void {
  const events = new ChangeEvents(pipeline);
  app.get('/events', { schema: SCHEMA, exposeHeadRoute: false }, ({ headers, query }, reply) => {
    if (events.listeners >= MAX_STREAMS) throw new HttpError(503, `${MAX_STREAMS} event streams are open already`);
    const start = changes.page({ after: headers['last-event-id'] ?? query.after ?? changes.head, limit: 0 });
    if (!start) throw cursorGone(changes);
    let cursor = start.next;
    const { raw } = reply;
    reply.headers({ 'content-type': 'text/event-stream', 'cache-control': 'no-store', 'x-accel-buffering': 'no' });
    const send = (text: string): void => {
      // With this id, a client that is cut off before its first change misses none.
      if (!raw.headersSent)
        raw.writeHead(200, reply.getHeaders() as OutgoingHttpHeaders).write(`retry: 1000\nid: ${cursor}\n\n`);
      if (raw.writableLength > MAX_UNSENT) raw.destroy();
      else raw.write(text);
    };
    const sendChanges = (): void => {
      const page = changes.page({ after: cursor, limit: CHANGES_AT_ONCE });
      if (!page) raw.destroy();
      for (const change of page?.changes ?? []) {
        if (raw.writableNeedDrain) return;
        send(`event: change\nid: ${change.id}\ndata: ${JSON.stringify(change)}\n\n`);
        cursor = change.id;
      }
    };
    const follow = (): void => {
      try {
        sendChanges();
      } catch (error) {
        reportFailure(pipeline.context, error);
      }
    };
    const stop = events.listen(({ event, data }) => send(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`));
    const timers = [setInterval(() => send(':\n\n'), HEARTBEAT_MS), setInterval(follow, CHANGES_MS)];
    raw.on('drain', follow).once('close', () => {
      timers.forEach(clearInterval);
      stop();
    });
    reply.hijack();
  });
}
