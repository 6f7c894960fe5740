// What a drop costs the service itself when a worker transforms it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { writeArticles } from './generate.js';
import { CLI, freePort } from './run.js';

const TRANSFORMED = /"msg":"transformed /;
/** Makes a process print its own CPU time, without its children's, as it ends. */
const PRINT_CPU = 'data:text/javascript,process.on("exit",()=>console.log("cpu",JSON.stringify(process.cpuUsage())))';

export async function remote({ folder, inboxOf, report, redisServer, articles, articleStylesheet }) {
  const port = String(await freePort());
  const url = `redis://127.0.0.1:${port}`;
  const redis = start([redisServer, '--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', folder()]);
  await redis.printed(/Ready to accept/);
  const worker = start([process.execPath, CLI, 'worker', '--redis', url]);

  // The first fifth of the drops warms the processes up. The rest are measured, to the end of the build.
  const measure = async (work, inbox, drops, ...flags) => {
    const args = ['--inbox', inbox, '--data', folder(), '--redis', url, '--workers', '0', '--log-level', 'warn'];
    const build = start([process.execPath, '--import', PRINT_CPU, CLI, 'build', ...args, ...flags]);
    const [last, all] = [build.printed(/^cpu /), worker.printed(TRANSFORMED, drops)];
    await Promise.race([worker.printed(TRANSFORMED, drops / 5), last]);
    const before = [build, redis, worker].map(({ pid }, index) => cpuOf(pid, index === 2));
    if (!(await Promise.race([all, last.then(() => false)]))) throw new Error('some drops did not reach the worker');
    const { user, system } = JSON.parse((await last).slice('cpu '.length));
    const after = [(user + system) / 1000, cpuOf(redis.pid), cpuOf(worker.pid, true)];
    const [own, carrying, working] = after.map((ms, index) => (ms - before[index]) / (drops * 0.8));
    const against = `${working.toFixed(1)} ms on the worker, ${carrying.toFixed(1)} ms in Redis`;
    report(`the service's CPU for ${work} that a worker transforms`, `${own.toFixed(1)} ms`, against);
  };

  try {
    await worker.printed(/taking jobs/);
    await measure('a chapter of 20 KB', inboxOf(30, 100), 3000);
    if (!articles) return;
    const inbox = folder();
    const flags = articleStylesheet ? ['--stylesheet', articleStylesheet] : [];
    const count = articleStylesheet ? 200 : 1000;
    writeArticles(inbox, articles, count);
    await measure('a JATS article', inbox, count, ...flags);
  } finally {
    await worker.stop();
    await redis.stop();
  }
}

function start([program, ...args]) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const [lines, ended] = [createInterface(child.stdout), once(child, 'close')];
  return {
    pid: child.pid,
    /** Resolves with the line, once so many more have matched. */
    printed(pattern, times = 1) {
      let count = 0;
      const found = new Promise((resolve) =>
        lines.on('line', (line) => pattern.test(line) && ++count >= times && resolve(line)),
      );
      return Promise.race([
        found,
        ended.then(([status]) => Promise.reject(new Error(`${program} ended with ${status}`))),
      ]);
    },
    stop: () => child.kill() && ended,
  };
}

/** CPU milliseconds so far, which Linux tells in hundredths of a second. */
function cpuOf(pid, withChildren = false) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').map(Number);
  if (!withChildren) return (fields[11] + fields[12]) * 10;
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
  return children.reduce((sum, child) => sum + cpuOf(child), (fields[11] + fields[12] + fields[13] + fields[14]) * 10);
}
