import { hash } from 'node:crypto';

/** Names content. Long enough that equal hashes are taken to mean equal bytes. */
export function hashOf(content: string | Uint8Array): string {
  return hash('sha256', content, 'base64url');
}
