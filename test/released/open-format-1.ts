import { cpSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tempFolder } from '../support/folders.js';
import { serve } from './serve.js';

export const FORMAT_1 = fileURLToPath(new URL('format-1', import.meta.url));

/** A copy of the fixture that nothing has opened yet. */
export function copyFormat1() {
  const root = tempFolder();
  const [inbox, data] = [join(root, 'inbox'), join(root, 'data')];
  cpSync(join(FORMAT_1, 'inbox'), inbox, { recursive: true });
  cpSync(join(FORMAT_1, 'data'), data, { recursive: true });
  // These times are the reverse of the order of arrival, as the paths are, so that only the catalog knows that order.
  for (const [index, name] of ['neaps-a.xml', 'neaps-b.xml', 'neaps-c.xml'].entries()) {
    const time = new Date(Date.UTC(2020, 0, 1 + index));
    utimesSync(join(inbox, 'tides', name), time, time);
  }
  return { root, inbox, data, library: join(data, 'library') };
}

/** Serves a copy of the fixture with the present code, and resolves once that is idle. */
export async function openFormat1(flags = []) {
  const folders = copyFormat1();
  return { ...folders, ...(await serve(['--port', '0', '--settle', '0', ...flags], { cwd: folders.root })) };
}
