import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { statIfThere } from '../base/fs/stamp.js';
import { hashOf } from '../base/hash.js';
import { PACKAGE_ROOT } from '../base/package-root.js';

const FOLDER = join(PACKAGE_ROOT, 'src/site/static');

/** The reader's styles, scripts and icon, by name. */
export const STATIC_FILES: ReadonlyMap<string, Buffer> = new Map(
  readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name))]),
);

/** It is in their URLs, so that a browser can keep them for good. */
export const STATIC_VERSION: string = hashOf(Buffer.concat([...STATIC_FILES.values()])).slice(0, 10);

/** The publisher's CSS as it is now; undefined where there is none. */
export function readSiteCss(file: string | undefined): Buffer | undefined {
  return file !== undefined && statIfThere(file)?.isFile() ? readFileSync(file) : undefined;
}
