// Keeps a page current. The server renders every state of it; this fetches it again and swaps the parts that differ.

const PAUSE_MS = 250;
const POLL_MS = 1500;
const { page, book, service } = document.body.dataset;

/** Each live part as the server wrote it, before any script touched it. */
const written = new Map([...partsOf(document)].map(([name, part]) => [name, part.outerHTML]));
/** @type {() => void} */
let afterChange;
/** @type {EventSource | undefined} */
let events;
/** @type {number | undefined} */
let timer;
let isRunning = false;
let isWanted = false;

/** @param {() => void} callback */
export function followChanges(callback) {
  if (service === undefined) return;
  afterChange = callback;
  document.addEventListener('visibilitychange', listen);
  addEventListener('pagehide', () => events?.close());
  addEventListener('pageshow', ({ persisted }) => persisted && listen());
  listen();
}

/** However often it is called, one fetch runs at a time, and a slow server gets longer pauses. */
export async function refresh() {
  isWanted = true;
  if (isRunning) return;
  isRunning = true;
  while (isWanted) {
    isWanted = false;
    const began = performance.now();
    // A service that is away is heard of again through the event stream.
    await update().catch(() => {});
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS + Math.min(performance.now() - began, POLL_MS)));
  }
  isRunning = false;
}

/** A browser has only six connections to a server, so a hidden tab gives up its own. */
function listen() {
  events?.close();
  if (document.hidden) return;
  const source = new EventSource(`${service}events`);
  events = source;
  source.addEventListener('open', refresh);
  source.addEventListener('book', ({ data }) => (book === undefined || JSON.parse(data).uri === book) && refresh());
  if (page === 'desk') for (const name of ['problem', 'progress']) source.addEventListener(name, refresh);
  // After an error status, as from a proxy during a restart, a browser does not try again by itself.
  source.addEventListener('error', () => source.readyState === EventSource.CLOSED && setTimeout(listen, POLL_MS));
}

async function update() {
  const answer = await fetch(location.origin + location.pathname + location.search);
  if (!answer.headers.get('content-type')?.startsWith('text/html')) return;
  const fresh = new DOMParser().parseFromString(await answer.text(), 'text/html');
  if (!fresh.body.dataset.page) return;
  if (fresh.body.dataset.page !== page || fresh.body.dataset.book !== book) return location.reload();

  document.title = fresh.title;
  const present = partsOf(document);
  const changed = [...partsOf(fresh)].filter(([name, part]) => written.get(name) !== part.outerHTML);
  if (changed.length > 0) {
    const restore = notePosition();
    for (const [name, part] of changed) {
      written.set(name, part.outerHTML);
      replace(/** @type {Element} */ (present.get(name)), part);
    }
    afterChange();
    restore();
  }
  // No event tells of the search index.
  clearTimeout(timer);
  if (document.querySelector('[data-busy]') && !document.hidden) timer = setTimeout(refresh, POLL_MS);
}

/** @param {Document} root */
function partsOf(root) {
  return new Map([...root.querySelectorAll('[data-live]')].map((part) => [part.getAttribute('data-live'), part]));
}

/**
 * @param {Element} old
 * @param {Element} part
 */
function replace(old, part) {
  const open = new Set([...old.querySelectorAll('[data-fold][open]')].map((fold) => fold.getAttribute('data-fold')));
  for (const fold of part.querySelectorAll('[data-fold]')) {
    fold.toggleAttribute('open', open.has(fold.getAttribute('data-fold')));
  }
  const focused = old.contains(document.activeElement) && document.activeElement?.getAttribute('href');
  old.replaceWith(part);
  if (!focused) return;
  /** @type {HTMLElement | null} */
  const link = part.querySelector(`[href="${CSS.escape(focused)}"]`);
  link?.focus({ preventScroll: true });
}

/** Gives a function that puts the text that is in view now back where it is, whatever came or went above it. */
function notePosition() {
  const blocks = () => [...document.querySelectorAll('main :is(p, pre, h2, h3, h4, dt, tr, li > a, .cw-entry)')];
  /** @param {Element} block */
  const topOf = (block) => block.getBoundingClientRect().top;
  const before = scrollY;
  const inView = (before > 0 ? blocks() : [])
    .map((block) => ({ text: block.textContent, top: topOf(block) }))
    .filter(({ top }) => top > 0 && top < innerHeight);
  return () => {
    scrollTo(scrollX, before);
    const now = blocks();
    for (const { text, top } of inView) {
      const [same, another] = now.filter((block) => block.textContent === text);
      if (same && !another) return scrollBy(0, topOf(same) - top);
    }
  };
}
