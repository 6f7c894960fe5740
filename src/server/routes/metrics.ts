import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Pipeline } from '../../pipeline/pipeline.js';
import { type Status, statusOf } from '../../pipeline/status/status.js';
import { answerOf } from '../schemas.js';
import type { App, Service } from '../service.js';

const SCHEMA = {
  tags: ['Operations'],
  summary: 'Get metrics for Prometheus',
  response: { 200: answerOf('text/plain', "This process's metrics.") },
};

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.5, 1, 5, 30, 120];

const GAUGES: [name: string, help: string, read: (status: Status) => number][] = [
  ['queue_depth', 'Drops that are waiting or in hand.', ({ pending }) => pending],
  ['books', 'Books in the library.', ({ books }) => books],
  ['chapters', 'Chapters in the library.', ({ chapters }) => chapters],
  ['problems', 'Errors and warnings that are open.', ({ problems }) => problems],
  ['errors', 'Errors that are open.', ({ errors }) => errors],
  ['watching', '1 while events from the inbox get through.', ({ watching }) => Number(watching)],
];

export function metricRoutes(app: App, { pipeline }: Service): void {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  countEvents(pipeline, [registry]);
  const gauges = GAUGES.map(([name, help, read]) => ({
    gauge: new Gauge({ name: `catchword_${name}`, help, registers: [registry] }),
    read,
  }));
  app.get('/metrics', { schema: SCHEMA }, async (_request, reply) => {
    const status = statusOf(pipeline);
    for (const { gauge, read } of gauges) gauge.set(read(status));
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}

function countEvents({ context: { events } }: Pipeline, registers: Registry[]): void {
  const counter = (name: string, help: string): Counter =>
    new Counter({ name: `catchword_${name}_total`, help, registers });
  const histogram = (name: string, help: string): Histogram =>
    new Histogram({ name: `catchword_${name}_seconds`, help, buckets: SECONDS, registers });
  const drops = counter('drops', 'Drops that were transformed, whether they were published or failed.');
  const failures = counter('failures', 'Drops that failed.');
  const removals = counter('removals', 'Drops that were unpublished.');
  const delays = histogram('drop_to_publish', 'From seeing a drop to its being published.');
  const waits = histogram('lock_wait', 'The wait for a row of the lock table.');
  events.on('lock', (seconds) => waits.observe(seconds));
  events.on('drop', ({ status, seconds = 0 }) => {
    if (status === 'published' || status === 'failed') drops.inc();
    if (status === 'published') delays.observe(seconds);
    if (status === 'failed') failures.inc();
    if (status === 'removed') removals.inc();
  });
}
