import { lstatSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../../base/errors.js';

const NAME = /^catchword-worker-(\d+)-\w+$/;

/** Makes a worker's temporary folder, and removes those that killed workers have left. */
export function makeWorkFolder(): string {
  for (const name of readdirSync(tmpdir())) {
    const [path, pid] = [join(tmpdir(), name), Number(NAME.exec(name)?.[1])];
    if (pid && isGone(pid) && isOwn(path)) rmSync(path, { recursive: true, force: true });
  }
  return mkdtempSync(join(tmpdir(), `catchword-worker-${process.pid}-`));
}

/** In a container, each start has the same process id. */
function isGone(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return pid === process.pid;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

function isOwn(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.uid === (process.getuid?.() ?? 0);
}
