import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/base/package-root.js';

/** Outlasts a run of the tests, so that the next one compiles only what has changed. */
const CACHE = join(PACKAGE_ROOT, 'node_modules/.cache/catchword-tests');

/** Runs `catchword transform` in a process of its own. */
export function transform(file, { stylesheet, out, params = {}, flags = [], env = {} }) {
  const args = [
    ...[join(PACKAGE_ROOT, 'dist/cli.js'), 'transform', file, '--stylesheet', stylesheet, '--out', out, ...flags],
    ...Object.entries(params).flatMap((pair) => ['--param', pair.join('=')]),
  ];
  const options = { encoding: 'buffer', env: { ...process.env, XDG_CACHE_HOME: CACHE, ...env } };
  return new Promise((resolve) => {
    execFile(process.execPath, args, options, (error, bytes, stderr) =>
      resolve({ status: error?.code ?? 0, bytes, stdout: String(bytes), stderr: String(stderr) }),
    );
  });
}
