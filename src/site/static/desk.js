import './reader.js';

/** @typedef {{ path: string, file: File }} Upload */

/** @param {string} name */
const part = (name) => /** @type {HTMLElement} */ (document.querySelector(`[data-${name}]`));
/** @param {string} name */
const field = (name) => /** @type {HTMLInputElement} */ (part(name));
const TOKEN = 'token';

part('reprocess').addEventListener('submit', async (event) => {
  event.preventDefault();
  const failure = await write('POST', 'reprocess?wait=false');
  tell(failure ? [failure.detail] : [], failure ? '' : 'The reprocess has begun.');
});
part('files').addEventListener('change', async () => {
  const input = field('files');
  await upload([...(input.files ?? [])].map((file) => ({ path: file.name, file })));
  input.value = '';
});

// The whole page takes a drop, since a near miss would have the browser open the file.
addEventListener('dragover', (event) => {
  event.preventDefault();
  part('upload').toggleAttribute('data-over', true);
});
addEventListener('dragleave', () => part('upload').removeAttribute('data-over'));
addEventListener('drop', async (event) => {
  event.preventDefault();
  part('upload').removeAttribute('data-over');
  const found = [...(event.dataTransfer?.items ?? [])]
    .filter(({ kind }) => kind === 'file')
    .map((item) => {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      if (entry?.isDirectory) return filesIn(entry);
      return file ? [{ path: file.name, file }] : [];
    });
  if (found.length > 0) await upload((await Promise.all(found)).flat());
});

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Upload[]>}
 */
async function filesIn(entry) {
  if (entry.name.startsWith('.')) return [];
  if (entry.isFile) {
    const fileEntry = /** @type {FileSystemFileEntry} */ (entry);
    return [{ path: entry.fullPath.slice(1), file: await new Promise((...ends) => fileEntry.file(...ends)) }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((...ends) => reader.readEntries(...ends));
    if (some.length === 0) return files;
    for (const child of some) files.push(...(await filesIn(child)));
  }
}

/** @param {Upload[]} files */
async function upload(files) {
  const folder = field('folder').value.split('/').filter(Boolean);
  /** @type {Map<Upload, string>} */
  const failures = new Map();
  let done = 0;
  // A file that is refused may only have come before another one that it needs.
  for (let waiting = files; waiting.length > 0; ) {
    const before = done;
    for (const item of waiting) {
      const path = [...folder, item.path].join('/');
      tell([], `Uploading ${path} (${done + 1} of ${files.length})`);
      const failure = await write('PUT', `inbox/${encodeURIComponent(path)}`, item.file);
      if (failure?.status === 401) return tell([`The upload stopped at ${path}: it needs the token.`], '');
      failures.delete(item);
      if (failure) failures.set(item, `${path} was refused: ${failure.detail}`);
      else done++;
    }
    waiting = done > before ? [...failures.keys()] : [];
  }
  tell([...failures.values()], done > 0 ? `${done} ${done === 1 ? 'file is' : 'files are'} in the inbox.` : '');
}

/**
 * Gives the problem details of a failure. On a 401 it asks for the token, and keeps that for as long as the tab.
 * @param {string} method
 * @param {string} path
 * @param {File} [body]
 * @returns {Promise<{ detail: string, status?: number } | undefined>}
 */
async function write(method, path, body) {
  for (;;) {
    const token = sessionStorage.getItem(TOKEN);
    const password = token && btoa(String.fromCharCode(...new TextEncoder().encode(`:${token}`)));
    const headers = { 'x-requested-with': 'fetch', ...(password && { authorization: `Basic ${password}` }) };
    const answer = await fetch(location.origin + document.body.dataset.service + path, { method, body, headers }).catch(
      () => undefined,
    );
    if (!answer) return { detail: 'the service cannot be reached' };
    if (answer.ok) return undefined;
    if (answer.status !== 401 || !(await askForToken())) {
      return answer.json().catch(() => ({ detail: `the answer was ${answer.status} ${answer.statusText}` }));
    }
  }
}

async function askForToken() {
  const dialog = /** @type {HTMLDialogElement} */ (part('token'));
  const input = /** @type {HTMLInputElement} */ (dialog.querySelector('input'));
  dialog.returnValue = '';
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener('close', resolve, { once: true }));
  sessionStorage.setItem(TOKEN, dialog.returnValue && input.value.trim());
  input.value = '';
  return dialog.returnValue !== '';
}

/**
 * @param {string[]} failures
 * @param {string} status
 */
function tell(failures, status) {
  const items = [status, ...failures].filter(Boolean).map((text) => {
    const item = Object.assign(document.createElement('li'), { textContent: text });
    if (text !== status) item.dataset.severity = 'error';
    return item;
  });
  part('outcomes').replaceChildren(...items);
}
