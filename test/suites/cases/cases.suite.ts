import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test } from 'vitest';

/** The folders in which every case must hold. */
const FOLDERS = ['safety', 'deliveries', 'manuals', 'stylesheets', 'publishing'];

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
const CASES = '../shared/cases';
const ABSENT = !existsSync(join(ROOT, CASES));
if (ABSENT) console.warn(`Skipped: there are no cases in ${join(ROOT, CASES)}`);
const timeout = 1_200_000;

// A case spends much of its time waiting for a service.
test.skipIf(ABSENT).concurrent.for(FOLDERS)('every case in %s holds', { timeout }, async (folder, { expect }) => {
  const args = [`${CASES}/run.mjs`, `${CASES}/${folder}`];
  const { failure, output } = await new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: ROOT, timeout }, (failure, stdout, stderr) =>
      resolve({ failure, output: stdout + stderr }),
    );
  });
  expect(failure, output).toBeNull();
});
