import { expect, test } from 'vitest';
import { loadSettings } from '../../src/config/load-settings.js';
import { RedisAddress } from '../../src/remote/redis/address.js';

test.each(['http://:secret@host', 'redis://user:12/secret@host', 'redis://host?password=secret', 'redis://:secret'])(
  '%s is refused, and not quoted',
  (redis) => {
    expect(() => loadSettings({ redis })).toThrow(/^--redis must be a URL(?!.*secret)/);
  },
);

test('--workers 0 needs --redis, and leaves one child for what must stay local', () => {
  expect(() => loadSettings({ workers: '0' })).toThrow('needs --redis');
  expect(loadSettings({ workers: '0', redis: 'redis://host' })).toMatchObject({ workers: 1, remoteOnly: true });
});

test('a password goes to Redis, and is in neither the address nor an error', () => {
  const address = new RedisAddress('rediss://user:se%2Fcret@[::1]:6380/2');
  expect(address.options).toEqual({ host: '::1', port: 6380, db: 2, username: 'user', password: 'se/cret', tls: {} });
  expect(`${address}`).toBe('rediss://[::1]:6380/2');
  expect(address.explain(new Error('ERR se/cret is wrong'))).toBe('ERR *** is wrong');
});
