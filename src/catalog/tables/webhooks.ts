import type { Catalog } from '../catalog.js';

export interface WebhookRow {
  id: string;
  /** The id of the last change that the receiver took. */
  cursor: number;
  seenAt: number;
  /** Since it last took one. */
  failures: number;
  failure: string | null;
  retryAt: number;
}

export function findWebhook(catalog: Catalog, id: string): WebhookRow | undefined {
  const sql = 'SELECT id, cursor, seen_at AS seenAt, failures, failure, retry_at AS retryAt FROM webhooks WHERE id = ?';
  return catalog.get(sql, id);
}

/** Notes that a receiver is still wanted. One that is new starts after `cursor`. */
export function keepWebhook(catalog: Catalog, id: string, cursor: number): void {
  const sql = `INSERT INTO webhooks (id, cursor, seen_at) VALUES (?, ?, ?)
    ON CONFLICT DO UPDATE SET seen_at = excluded.seen_at, retry_at = 0`;
  catalog.run(sql, id, cursor, Date.now());
}

export function saveDelivery(catalog: Catalog, id: string, cursor: number): void {
  catalog.run('UPDATE webhooks SET cursor = ?, failures = 0, failure = NULL, retry_at = 0 WHERE id = ?', cursor, id);
}

export function saveFailedDelivery(catalog: Catalog, id: string, failure: string, retryAt: number): void {
  catalog.run(
    'UPDATE webhooks SET failures = failures + 1, failure = ?, retry_at = ? WHERE id = ?',
    failure,
    retryAt,
    id,
  );
}
