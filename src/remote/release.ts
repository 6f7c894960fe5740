import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { PACKAGE_ROOT, VERSION } from '../base/package-root.js';

/**
 * The version, with a hash of the code and the built-in stylesheets, since two builds of one version may transform a
 * drop differently. Windows gets another hash, because its paths mean nothing elsewhere.
 */
export function identifyRelease(): string {
  const hash = createHash('sha256').update(sep);
  for (const file of [...filesIn('dist', /\.js$/), ...filesIn('stylesheets', /\.xsl$/)]) {
    hash.update(file).update(readFileSync(join(PACKAGE_ROOT, file)));
  }
  return `${VERSION}-${hash.digest('hex').slice(0, 12)}`;
}

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(join(PACKAGE_ROOT, folder), { recursive: true, encoding: 'utf8' });
  return names.flatMap((name) => (pattern.test(name) ? join(folder, name) : [])).sort();
}
