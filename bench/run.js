import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

/** The time of a whole process, its output, and the peak of its resident memory with that of its children. */
export async function timed([program, ...args]) {
  // What an earlier step left unwritten is not this one's cost.
  execFileSync('sync');
  const began = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const peak = watchMemory(child.pid);
  const [output, [status]] = await Promise.all([child.stdout.toArray(), once(child, 'close')]);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with status ${status}`);
  return { seconds: (performance.now() - began) / 1000, megabytes: peak(), output: output.join('') };
}

export async function build(inbox, data, ...flags) {
  const run = await timed([process.execPath, CLI, 'build', '--inbox', inbox, '--data', data, '--json', ...flags]);
  return { ...run, summary: JSON.parse(run.output) };
}

/** Runs `work` against a service with default settings, once that is idle and has filled its search index. */
export async function withService(inbox, data, work) {
  const args = [CLI, 'serve', '--inbox', inbox, '--data', data, '--port', '0'];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [first] = await once(createInterface(child.stdout), 'line');
    const { url } = JSON.parse(first);
    const json = async (path, method = 'GET') => (await fetch(url + path, { method })).json();
    await json('/sync', 'POST');
    while ((await json('/status')).search?.pending > 0) await new Promise((resolve) => setTimeout(resolve, 250));
    return await work({ url, json, pid: child.pid });
  } finally {
    child.kill();
    await once(child, 'close');
  }
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  probe.close();
  return port;
}

/** Samples until the function that it returns is called, which gives the peak in MB. */
export function watchMemory(pid, everyMs = 200) {
  let peak = memoryOf(pid);
  const timer = setInterval(() => {
    peak = Math.max(peak, memoryOf(pid));
  }, everyMs);
  return () => {
    clearInterval(timer);
    return Math.max(peak, memoryOf(pid));
  };
}

/** Resident MB of a process and all below it, as Linux tells them. */
export function memoryOf(pid) {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean),
    );
    return children.reduce((sum, child) => sum + memoryOf(child), own);
  } catch {
    // It has ended.
    return 0;
  }
}
