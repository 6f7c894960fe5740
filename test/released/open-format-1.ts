import { cpSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tempFolder } from '../support/folders.js';
import { serve } from './serve.js';

export const FORMAT_1 = fileURLToPath(new URL('format-1', import.meta.url));

/** A copy of a fixture that nothing has opened yet. */
export function copyFixture(fixture) {
  const root = tempFolder();
  const [inbox, data] = [join(root, 'inbox'), join(root, 'data')];
  cpSync(join(fixture, 'inbox'), inbox, { recursive: true });
  cpSync(join(fixture, 'data'), data, { recursive: true });
  return { root, inbox, data, library: join(data, 'library') };
}

export function copyFormat1() {
  const folders = copyFixture(FORMAT_1);
  // These times are the reverse of the order of arrival, as the paths are, so that only the catalog knows that order.
  for (const [index, name] of ['neaps-a.xml', 'neaps-b.xml', 'neaps-c.xml'].entries()) {
    const time = new Date(Date.UTC(2020, 0, 1 + index));
    utimesSync(join(folders.inbox, 'tides', name), time, time);
  }
  return folders;
}

/** Serves a copy of the fixture with the present code, and resolves once that is idle. */
export async function openFormat1(flags = []) {
  const folders = copyFormat1();
  return { ...folders, ...(await serve(['--port', '0', '--settle', '0', ...flags], { cwd: folders.root })) };
}
