import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, SettingError } from '../base/errors.js';
import type { Store } from '../store/store.js';

/** The token in the data folder, made where there is none. A catalog transaction keeps two processes from making two. */
export function savedToken({ data, catalog }: Store): Promise<string> {
  const path = join(data, 'token');
  const read = (): string => (existsSync(path) ? readFileSync(path, 'utf8').trim() : '');
  return catalog.write(() => {
    try {
      if (read() === '') {
        rmSync(path, { force: true });
        writeFileSync(path, `${randomBytes(24).toString('base64url')}\n`, { mode: 0o600, flush: true });
      }
      return read();
    } catch (error) {
      throw new SettingError(`cannot use ${path}: ${causeOf(error)}; mend that, or set CATCHWORD_TOKEN`);
    }
  });
}
