import { once } from 'node:events';
import { type Job, Worker } from 'bullmq';
import type { JobData } from '../protocol.js';
import { KEY_PREFIX, queueName } from '../redis/keys.js';
import type { RedisSession } from '../redis/session.js';
import type { JobRunner } from './job-runner.js';
import { ServiceCalls } from './service-calls.js';

/** Takes jobs from BullMQ during one session. What it gives stops that, after the jobs in hand if Redis is still there. */
export function takeJobs(session: RedisSession, runner: JobRunner): () => Promise<void> {
  const open = new Map<string, ServiceCalls>();
  const take = async ({ id = '', data: { service } }: Job<JobData>): Promise<void> => {
    if (!session.peers.has(service)) await session.readPeers();
    if (session.signal.aborted || !session.peers.has(service) || open.has(id)) return;
    const calls = new ServiceCalls(session, service, id);
    open.set(id, calls);
    await runner.run(calls).finally(() => open.delete(id));
  };
  const worker = new Worker<JobData>(queueName(session.self.release), take, {
    connection: session.redis,
    prefix: KEY_PREFIX,
    concurrency: session.self.slots,
    // The service sees to a job that it knows a dead worker had. BullMQ hands out again one that was not yet claimed.
    lockDuration: 10_000,
    stalledInterval: 5000,
    runRetryDelay: 500,
  });
  // A lost lock is harmless, and any fault of Redis ends the session too.
  worker.on('error', () => {});

  session.on('mail', (mail) => open.get(mail.job)?.receive(mail));
  session.on('heartbeat', () => {
    for (const calls of open.values()) if (calls.isOverdue || !session.peers.has(calls.service)) calls.end();
  });
  const ended = once(session.signal, 'abort').then(() => {
    for (const calls of open.values()) calls.end();
  });
  return async () => {
    if (!session.signal.aborted) await Promise.race([worker.pause().catch(() => {}), ended]);
    await worker.close(true);
  };
}
