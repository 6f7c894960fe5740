import type { Webhook } from 'standardwebhooks';
import { SettingError } from '../base/errors.js';
import type { PipelineContext } from '../pipeline/context.js';
import { repeatJob } from '../pipeline/jobs/repeat-job.js';
import { WebhookSender } from './webhook-sender.js';

/** Call it before the first sweep, whose changes a new receiver is to get. Gives what waits for the posts in hand. */
export async function startWebhooks(context: PipelineContext, urls: string[]): Promise<() => Promise<unknown>> {
  const rounds = new Map<string, Promise<void>>();
  for (const url of new Set(urls)) {
    const sender = new WebhookSender(context, url, await signerFor(process.env.CATCHWORD_WEBHOOK_SECRET ?? ''));
    await sender.register('head');
    repeatJob(context, 'post changes', () => rounds.set(url, sender.sendDue()).get(url));
  }
  return () => Promise.allSettled(rounds.values());
}

async function signerFor(secret: string): Promise<Webhook> {
  const { Webhook } = await import('standardwebhooks');
  try {
    return new Webhook(secret);
  } catch {
    const example = 'whsec_$(openssl rand -base64 32)';
    throw new SettingError(`--webhook needs a secret in base64; set CATCHWORD_WEBHOOK_SECRET, as to ${example}`);
  }
}
