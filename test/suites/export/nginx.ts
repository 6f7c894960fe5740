import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { tempFolder } from '../../support/folders.js';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Runs an nginx of the test's own, on loopback. `locations` are the body of its one server. */
export async function startNginx(port, locations) {
  const temps = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  const prefix = tempFolder({
    'nginx.conf': `daemon off; master_process off; pid nginx.pid; events {}
http { include /etc/nginx/mime.types; default_type application/octet-stream; access_log off; ${temps.join(' ')}
  server { listen 127.0.0.1:${port}; ${locations} } }`,
  });
  const flags = ['-p', prefix, '-c', join(prefix, 'nginx.conf'), '-e', join(prefix, 'error.log')];
  const child = spawn(process.env.NGINX ?? '/usr/sbin/nginx', flags, { stdio: 'inherit' });
  const ended = once(child, 'close');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  const origin = `http://127.0.0.1:${port}`;
  await expect.poll(() => fetch(origin).then(Boolean, () => false)).toBe(true);
  return origin;
}

/** Serves a folder under /pub/, with no index files. Gives the URL of that. */
export async function serveFolder(port, folder) {
  return `${await startNginx(port, `location /pub/ { alias ${folder}/; index none; }`)}/pub/`;
}
