import { launch } from '../support/catchword.js';

// The tests in this folder hold what has been released. They use Catchword only as a user does, and change only to
// hold more.

/** Starts `catchword serve` with these arguments, and resolves once it is idle. */
export async function serve(args, { cwd, env = {} }) {
  const { child, output, ended } = launch(['serve', ...args], { cwd, env });
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /"url":"([^"]+)"/.exec(output.stdout)?.[1];
      if (found) resolve(found);
    });
    ended.then(({ stderr }) => reject(new Error(`serve ended: ${stderr}`)));
  });
  const headers = env.CATCHWORD_TOKEN ? { authorization: `Bearer ${env.CATCHWORD_TOKEN}` } : {};
  const request = (path, init = {}) => fetch(url + path, { ...init, headers: { ...headers, ...init.headers } });
  const json = async (path, init = {}) => (await request(path, init)).json();
  const service = {
    url,
    fetch: request,
    json,
    text: async (path) => (await request(path)).text(),
    sync: () => json('/sync', { method: 'POST' }),
    /** Of a book's top-level entries. */
    titles: async (book) => (await json(`/books/${book}/toc`)).entries.map(({ title }) => title),
  };
  await service.sync();
  return service;
}
