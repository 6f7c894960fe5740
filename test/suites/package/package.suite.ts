import { execFile } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { catchword } from '../../support/catchword.js';
import { tempFolder } from '../../support/folders.js';
import { startService } from '../../support/site.js';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
const npm = (args, cwd) => promisify(execFile)('npm', args, { cwd, maxBuffer: 1 << 26 });

const SOURCES = {
  async 'its tarball'(folder) {
    await npm(['pack', '--pack-destination', folder], ROOT);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz')),
    );
  },
  'a git URL': () => `git+${pathToFileURL(ROOT)}`,
};

// Each install may compile SQLite.
test.each(Object.keys(SOURCES))('installed from %s, it builds and serves', { timeout: 1_500_000 }, async (source) => {
  const cwd = tempFolder({ 'package.json': '{ "private": true }' });
  await npm(['install', '--no-audit', await SOURCES[source](cwd)], cwd);
  const options = { cwd, command: [join(cwd, 'node_modules/.bin/catchword')] };
  cpSync(join(cwd, 'node_modules/catchword/examples/book'), join(cwd, 'inbox'), { recursive: true });

  expect(await catchword(['build'], options)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('4 chapters'),
  });
  const service = await startService(['--stylesheet', 'catchword:native.xsl'], options);
  expect(await service.sync()).toMatchObject({ chapters: 4, problems: 0 });
  for (const path of ['/', '/docs', '/books/bookbinding', '/books/bookbinding/epub', '/search?q=thread']) {
    expect([path, (await service.fetch(path)).status]).toEqual([path, 200]);
  }
  for (const [, path] of (await service.text('/')).matchAll(/(?:href|src)="(\/[^"]*)"/g)) {
    expect([path, (await service.fetch(path)).status]).toEqual([path, 200]);
  }
  expect((await service.stop()).status).toBe(0);
});
