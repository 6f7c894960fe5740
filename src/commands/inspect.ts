import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { SettingError } from '../base/errors.js';
import { isWithin, realPath } from '../base/fs/confine.js';
import { statIfThere } from '../base/fs/stamp.js';
import type { AllSettings } from '../config/load-settings.js';
import { presentTarget } from '../inbox/inbox-folder.js';
import { InboxView, pathBetween } from '../inbox/inbox-view.js';
import { inspectDrop } from '../pipeline/inspect-drop.js';
import { exitStatusOf } from './exit-status.js';
import { openLog } from './log.js';
import { printJson, printProblems } from './print.js';

/** Prints what one file would give. Compiled stylesheets go to a temporary folder, so nothing is stored. */
export async function inspect(name: string, settings: AllSettings): Promise<number> {
  const path = statIfThere(name)?.isFile() ? realPath(name) : undefined;
  if (!path) throw new SettingError(`there is no file ${name}`);
  const view = new InboxView(settings);
  const inbox = isWithin(view.root, path) ? view.root : inboxAround(path);
  // A link to a file is a drop under its own name.
  const named = join(presentTarget(dirname(resolve(name))), basename(name));
  const file = (inbox === view.root && view.pathOf(named)) || pathBetween(inbox, path);
  const data = mkdtempSync(join(tmpdir(), 'catchword-'));
  try {
    const log = await openLog(settings.logLevel, process.stderr);
    const inspection = await inspectDrop(file, { ...settings, inbox, data }, log);
    printProblems(settings.warnings ?? []);
    printJson(inspection);
    return exitStatusOf([...inspection.problems, ...(settings.warnings ?? [])], settings.strict);
  } finally {
    rmSync(data, { recursive: true, force: true });
  }
}

/** The nearest folder named `inbox`, else the file's own. */
function inboxAround(path: string): string {
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    if (basename(folder) === 'inbox') return folder;
  }
  return dirname(path);
}
