import { request as overHttp } from 'node:http';
import { request as overHttps } from 'node:https';
import type { Webhook } from 'standardwebhooks';
import { codeOf, messageOf } from '../base/errors.js';
import { VERSION } from '../base/package-root.js';
import type { Change } from '../store/queries/change-queries.js';

export interface FailedPost {
  cause: string;
  /** What the receiver's `Retry-After` asks for. */
  waitMs?: number;
}

const TIMEOUT_MS = 15_000;

/** Posts one change as Standard Webhooks has it. Only a 2xx is a success, and a redirect is not followed. */
export function postChange(
  url: URL,
  change: Change,
  signer: Webhook,
  signal: AbortSignal,
): Promise<FailedPost | undefined> {
  const body = JSON.stringify({ type: `chapter.${change.type}`, timestamp: change.time, data: change });
  const [id, now] = [String(change.id), new Date()];
  const headers = {
    'content-type': 'application/json',
    'user-agent': `Catchword/${VERSION}`,
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': signer.sign(id, now, body),
  };
  return new Promise((resolve) => {
    const request = (url.protocol === 'https:' ? overHttps : overHttp)(url, { method: 'POST', headers, signal });
    const timer = setTimeout(() => request.destroy(new Error(`no answer in ${TIMEOUT_MS / 1000} s`)), TIMEOUT_MS);
    request.on('close', () => clearTimeout(timer));
    request.on('error', (error) => resolve({ cause: codeOf(error) || messageOf(error) }));
    request.on('response', (response) => {
      const { statusCode = 0 } = response.on('error', () => {}).resume();
      const waitMs = waitIn(response.headers['retry-after']);
      resolve(statusCode >= 200 && statusCode < 300 ? undefined : { cause: `status ${statusCode}`, waitMs });
    });
    request.end(body);
  });
}

function waitIn(retryAfter = ''): number | undefined {
  return (/^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now()) || undefined;
}
