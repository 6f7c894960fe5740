/** Begins every key, BullMQ's too. */
export const KEY_PREFIX = 'catchword';

export type Role = 'service' | 'worker';

/** Each release has its own queue, so that no worker takes a job that it might do differently. */
export function queueName(release: string): string {
  return `transforms-${release}`;
}

/** A hash of the sessions that are alive. Every release must keep its name and form, to be told from the others. */
export function rosterKey(role: Role): string {
  return `${KEY_PREFIX}:${role}s`;
}

/** A list of the parts that are on their way to a session. */
export function mailboxKey(session: string): string {
  return `${KEY_PREFIX}:mailbox:${session}`;
}
