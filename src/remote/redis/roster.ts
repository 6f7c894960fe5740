import type { Redis } from 'ioredis';
import { type Role, rosterKey } from './keys.js';

/** What a service or a worker says of itself. */
export interface Peer {
  /** For people: its host and process. */
  name: string;
  release: string;
  /** How many transforms a worker runs at once. */
  slots?: number;
}

export const HEARTBEAT_MS = 1000;
/** A session that has been silent for this long is dead, and may not come back. */
export const SILENCE_MS = 6000;

// Only the clock of Redis is read, so that machines need not agree on the time.
const RENEW = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local function living(key)
  local found, entries = {}, redis.call('HGETALL', key)
  for i = 1, #entries, 2 do
    local ends, peer = string.match(entries[i + 1], '^(%d+) (.*)$')
    if ends and tonumber(ends) > now then found[#found + 1] = { entries[i], peer }
    else redis.call('HDEL', key, entries[i]) end
  end
  return found
end
local id, peer, silence, isFirst = ARGV[1], ARGV[2], tonumber(ARGV[3]), ARGV[4] == 'true'
local ends = tonumber(string.match(redis.call('HGET', KEYS[1], id) or '0', '^%d+'))
if not isFirst and ends <= now then return false end
redis.call('HSET', KEYS[1], id, string.format('%.0f %s', now + silence, peer))
redis.call('PEXPIRE', KEYS[1], silence)
return living(KEYS[2])`;

/** Says that a session is alive, and gives those of the other role that are. Throws where it was not listed any more. */
export async function renewInRoster(
  redis: Redis,
  { id, role, self }: { id: string; role: Role; self: Peer },
  isFirst: boolean,
): Promise<Map<string, Peer>> {
  const keys = [rosterKey(role), rosterKey(role === 'service' ? 'worker' : 'service')];
  const others = await redis.eval(RENEW, keys.length, ...keys, id, JSON.stringify(self), SILENCE_MS, String(isFirst));
  if (!others) throw new Error('it has lost its data, or this process was paused');
  return new Map((others as [string, string][]).map(([other, peer]) => [other, JSON.parse(peer)]));
}
