import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

/** The folders in which every case must hold. */
const FOLDERS = ['safety', 'manuals', 'deliveries', 'stylesheets', 'publishing'];

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
const CASES = '../shared/cases';
const ABSENT = !existsSync(join(ROOT, CASES));
if (ABSENT) console.warn(`Skipped: there are no cases in ${join(ROOT, CASES)}`);
const timeout = 1_200_000;

test.skipIf(ABSENT).each(FOLDERS)('every case in %s holds', { timeout }, (folder) => {
  const args = [`${CASES}/run.mjs`, `${CASES}/${folder}`];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8', timeout });
  expect(status, stdout + stderr).toBe(0);
});
