import type { RedisOptions } from 'ioredis';
import { codeOf, messageOf } from '../../base/errors.js';
import { decodePath } from '../../xslt/uris.js';

/** A `redis://` or `rediss://` URL, whose password goes to Redis and nowhere else. */
export class RedisAddress {
  readonly #url: URL;

  constructor(url: string) {
    this.#url = new URL(url);
  }

  get options(): Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls'> {
    const { protocol, hostname, port, pathname, username, password } = this.#url;
    return {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodePath(username) || undefined,
      password: decodePath(password) || undefined,
      tls: protocol === 'rediss:' ? {} : undefined,
    };
  }

  toString(): string {
    const { protocol, host, pathname } = this.#url;
    return `${protocol}//${host}${pathname}`;
  }

  /** The only form in which an error of Redis is shown: it carries its command, and may quote that. */
  explain(error: unknown): string {
    const { password } = this.options;
    const message = (messageOf(error) || codeOf(error)).replace(/,? with args beginning with.*/s, '');
    return password ? message.replaceAll(password, '***') : message;
  }
}
