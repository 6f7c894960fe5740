import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished } from 'vitest';
import { CLI, launch } from '../../support/catchword.js';
import { readFiles, tempFolder } from '../../support/folders.js';

export const PASSWORD = 'quire/and@ream';

/** A redis-server of the test's own, which has a password and saves nothing. */
export async function startRedis() {
  const port = await freePort();
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    `${port}`,
    '--requirepass',
    PASSWORD,
    '--save',
    '',
    '--dir',
    tempFolder(),
  ];
  let stop = () => {};
  const start = async () => {
    const server = spawn(process.env.REDIS_SERVER ?? 'redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] });
    const ended = once(server, 'close');
    stop = () => server.kill('SIGKILL') && ended;
    let output = '';
    server.stdout.on('data', (text) => {
      output += text;
    });
    await expect.poll(() => output).toContain('Ready to accept connections');
  };
  onTestFinished(() => stop());
  await start();
  return {
    url: `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`,
    start,
    kill: () => stop(),
    async call(...command) {
      const client = new Redis({ host: '127.0.0.1', port, password: PASSWORD });
      return client.call(...command).finally(() => client.disconnect());
    },
  };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A worker in a mount namespace of its own, where the folders of these sites are empty. Resolves once it takes jobs. */
export async function startWorker(redis, sites, { cli = CLI, env = {} } = {}) {
  const temp = tempFolder();
  const hide = sites.map(({ root }) => `mount -t tmpfs none '${root}' && ! test -e '${root}/inbox'`).join(' && ');
  const unshare = ['unshare', '--mount', ...(process.getuid() === 0 ? [] : ['--map-root-user'])];
  const command = [...unshare, 'sh', '-c', `${hide} && exec "$@"`, 'sh', process.execPath, cli];
  const worker = launch(['worker', '--redis', redis.url], { cwd: temp, command, env: { TMPDIR: temp, ...env } });
  await expect.poll(() => worker.output.stdout + worker.output.stderr).toContain('taking jobs');
  return {
    ...worker,
    temp,
    /** The drops that it has transformed. */
    done: () => [...worker.output.stdout.matchAll(/"msg":"transformed ([^"]+)"/g)].map(([, file]) => file).sort(),
  };
}

export const remotely = (redis) => ['--redis', redis.url, '--workers', '0'];

/** The summary and the library of a build of the same inbox with no Redis. */
export async function buildLocally(site, ...flags) {
  const [data, compiled] = [tempFolder(), join(site.data, 'cache')];
  if (existsSync(compiled)) cpSync(compiled, join(data, 'cache'), { recursive: true });
  const summary = await site.build('--data', data, ...flags);
  return { ...summary, files: readFiles(join(data, 'library'), 'latin1') };
}

export const libraryOf = (site) => readFiles(site.library, 'latin1');

export const codesOf = async (service) => (await service.problems()).map(({ code }) => code).sort();
