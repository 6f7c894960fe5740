import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { SettingError } from '../base/errors.js';
import { PACKAGE_ROOT } from '../base/package-root.js';
import { spellingKey } from '../base/text/spelling.js';

const FOLDER = join(PACKAGE_ROOT, 'migrations');

/** Brings a catalog to this release's format, whose number is that of the last file in `migrations`. */
export function migrate(database: Database): void {
  const migrations = readdirSync(FOLDER)
    .filter((name) => name.endsWith('.sql'))
    .sort();
  const formatOf = (): number => Number(database.pragma('user_version', { simple: true }));
  if (formatOf() > migrations.length) {
    throw new SettingError(
      `${database.name} is from a newer release of Catchword (format ${formatOf()}; this one reads up to ${migrations.length}); upgrade Catchword`,
    );
  }
  database.pragma('journal_mode = WAL');
  if (formatOf() === migrations.length) return;
  database.function('spelling_key', { deterministic: true }, (uri) => spellingKey(String(uri)));
  const upgrade = database.transaction(() => {
    for (const name of migrations.slice(formatOf())) database.exec(readFileSync(join(FOLDER, name), 'utf8'));
    database.pragma(`user_version = ${migrations.length}`);
  });
  upgrade.immediate();
}
