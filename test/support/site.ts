import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { catchword, launch } from './catchword.js';
import { readFiles, tempFolder, writeFiles } from './folders.js';

export const REFERENCE_CODES = ['broken-link', 'missing-image', 'unresolved-reference', 'check-failed'];

/** A working folder with an inbox that holds `drops`. `beside` are other files, such as stylesheets. */
export function makeSite(drops = {}, beside = {}) {
  const root = tempFolder(beside);
  const [inbox, data] = [join(root, 'inbox'), join(root, 'data')];
  const library = join(data, 'library');
  mkdirSync(inbox);
  writeFiles(inbox, drops);
  return {
    root,
    inbox,
    data,
    library,
    /** Each file appears whole, as by rsync. */
    drop(files) {
      for (const [file, content] of Object.entries(files)) {
        mkdirSync(dirname(join(inbox, file)), { recursive: true });
        writeFileSync(join(root, 'next'), content);
        renameSync(join(root, 'next'), join(inbox, file));
      }
    },
    remove: (file) => rmSync(join(inbox, file), { recursive: true }),
    rename(from, to) {
      mkdirSync(dirname(join(inbox, to)), { recursive: true });
      renameSync(join(inbox, from), join(inbox, to));
    },
    /** One file of the library. */
    read: (path) => readFileSync(join(library, path), 'utf8'),
    /** Changes a file of the library, as a person would. */
    edit: (path, change) => writeFileSync(join(library, path), change(readFileSync(join(library, path), 'utf8'))),
    /** All files of the library. */
    files: () => readFiles(library),
    /** Gives the summary, with the exit status. */
    async build(...flags) {
      const { status, stdout, stderr } = await catchword(['build', '--json', '--settle', '0', ...flags], { cwd: root });
      if (stdout === '') throw new Error(`build ended with status ${status}: ${stderr}`);
      return { status, stderr, ...JSON.parse(stdout) };
    },
    /** Resolves once the service is idle. */
    async serve(flags = [], options = {}) {
      const service = await startService(['--settle', '100ms', ...flags], { cwd: root, ...options });
      await service.sync();
      return service;
    },
  };
}

/** Resolves once it listens. */
export async function startService(flags, options = {}) {
  const { child, output, ended } = launch(['serve', '--port', '0', ...flags], options);
  const url = await new Promise((resolve, reject) => {
    const look = () => {
      const found = /"url":"([^"]+)"/.exec(output.stdout)?.[1];
      if (found) resolve(found.replace('0.0.0.0', '127.0.0.1'));
      else child.stdout.once('data', look);
    };
    look();
    ended.then(({ stderr }) => reject(new Error(`serve ended: ${stderr}`)));
  });
  const token = options.env?.CATCHWORD_TOKEN;
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  const ask = (path, init = {}) => fetch(url + path, { ...init, headers: { ...headers, ...init.headers } });
  const json = async (path, init = {}) => (await ask(path, init)).json();
  const toc = (book, query = '') => json(`/books/${encodeURIComponent(book)}/toc${query}`);
  return {
    url,
    child,
    output,
    ended,
    fetch: ask,
    json,
    text: async (path) => (await ask(path)).text(),
    put: (file, body, more = {}) => ask(`/inbox/${file}`, { method: 'PUT', body, headers: more }),
    sync: () => json('/sync', { method: 'POST' }),
    reprocess: (query = '') => ask(`/reprocess${query}`, { method: 'POST' }),
    toc,
    /** Of a book's top-level entries; none where there is no such book. */
    titles: async (book) => ((await toc(book)).entries ?? []).map(({ title }) => title),
    /** Less the warnings on references, which come in the background at no set time. */
    problems: async () => (await json('/problems')).problems.filter(({ code }) => !REFERENCE_CODES.includes(code)),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
  };
}
