import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Starts the command. `ended` gives its status and output. It is killed when the test ends. */
export function launch(args, { cwd = undefined, env = {}, command = [process.execPath, CLI] } = {}) {
  const clean = Object.entries(process.env).filter(([name]) => !name.startsWith('CATCHWORD_'));
  const [program, ...rest] = [...command, ...args];
  const child = spawn(program, rest, { cwd, env: { ...Object.fromEntries(clean), CATCHWORD_WORKERS: '1', ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  return { child, output, ended };
}

/** Runs the command to its end. */
export function catchword(args, options = {}) {
  return launch(args, options).ended;
}
