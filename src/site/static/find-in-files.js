// The search page of an exported site, on Pagefind's index.

/**
 * @typedef {{ title: string, excerpt: string, locations: number[], anchor?: { id: string, element: string } }} Section
 * @typedef {{ meta: { title: string, book: string, href: string }, excerpt: string, sub_results: Section[] }} Found
 * @typedef {{ id: string, words: number[], data(): Promise<Found> }} Result
 * @typedef {{ search(words: string): Promise<{ results: Result[] }> }} Index
 */

const HITS_AT_ONCE = 20;
/** The index has each such character as a word. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]\p{M}*/gu;
const GAP = new RegExp(`(?<=${UNSPACED.source}(</mark>)?) +(?=(<mark>)?${UNSPACED.source})`, 'gu');
const ROOT = new URL('..', import.meta.url);

/** @param {string} name */
const part = (name) => /** @type {HTMLElement} */ (document.querySelector(`[data-${name}]`));
const input = /** @type {HTMLInputElement} */ (part('search'));
const query = new URLSearchParams(location.search);
const [q, book] = [query.get('q')?.trim() ?? '', query.get('book')];

input.value = q;
if (book) input.after(element('input', { type: 'hidden', name: 'book', value: book }));
part('count').textContent = q ? 'Searching…' : 'Every word must be in one chapter, and "quotes" ask for a phrase.';
if (q) search().catch(tellFailure);

async function search() {
  const pagefind = await import(new URL('pagefind/pagefind.js', ROOT).href);
  /** @type {string[]} */
  const folders = await (await fetch(new URL('pagefind/parts.json', ROOT), { cache: 'no-cache' })).json();
  const words = q.replace(UNSPACED, ' $& ').replace(/\s+/g, ' ').trim();
  const isOneWord = !q.includes(' ') && words.includes(' ') && !q.includes('"');
  const filters = book ? { book: encodeURIComponent(book) } : {};
  const asked = isOneWord ? `"${words}"` : words;
  const pathOf = (folder = '') => new URL(`pagefind/${folder}`, ROOT).pathname;
  await pagefind.options({ basePath: pathOf() });
  await pagefind.init();
  await Promise.all(folders.slice(1).map((folder) => pagefind.mergeIndex(pathOf(folder))));
  /** @type {{ results: Result[] }} */
  let { results } = await pagefind.search(asked, { filters });
  for (const word of folders.length === 1 || /^".+"$/.test(asked) ? [] : asked.replaceAll('"', '').split(' ')) {
    const lacking = await findShortened(pagefind, word);
    results = results.filter(({ id }) => !lacking.has(id));
  }
  const count = `${results.length.toLocaleString('en')} ${results.length === 1 ? 'result' : 'results'}`;
  const showMore = async () => {
    part('more').hidden = true;
    const found = await Promise.all(results.splice(0, HITS_AT_ONCE).map((result) => result.data()));
    part('hits').append(...found.map(hitItem));
    part('more').hidden = results.length === 0;
  };
  await showMore();
  part('more').addEventListener('click', () => showMore().catch(tellFailure));
  part('count').textContent = book ? `${count} in this book. ` : count;
  if (book) part('count').append(element('a', { href: `?${new URLSearchParams({ q })}` }, 'Search all books'));
}

/**
 * A part of the index that lacks a word answers with the longest start of it that it has, as "an" for "anchor". This
 * gives the ids of such false hits. They do not have the word itself, and are just the same for a word that no one has.
 * @param {Index} index
 * @param {string} word
 */
async function findShortened(index, word) {
  const placesOf = async (/** @type {string} */ words) =>
    new Map((await index.search(words)).results.map((result) => [result.id, String(result.words)]));
  const [found, exact, forNone] = [await placesOf(word), await placesOf(`"${word}"`), await placesOf(`${word}qzxq`)];
  return new Set([...found.keys()].filter((id) => !exact.has(id) && forNone.get(id) === found.get(id)));
}

function tellFailure() {
  part('count').textContent = 'The search index cannot be read.';
}

/**
 * Leads to the section that has the most of the words.
 * @param {Found} found
 */
function hitItem({ meta, excerpt, sub_results }) {
  const [best] = sub_results.toSorted((a, b) => b.locations.length - a.locations.length);
  const id = best?.anchor?.element === 'h1' ? undefined : best?.anchor?.id;
  const above = [!book && meta.book, id && meta.title].filter(Boolean).join(' › ');
  const href = new URL(meta.href + (id ? `#${encodeURIComponent(id)}` : ''), ROOT).href;
  const link = element('a', { href, dir: 'auto' }, (id && best?.title.replace(GAP, '')) || meta.title);
  link.toggleAttribute('data-hit');
  return element(
    'li',
    {},
    above && element('p', { className: 'cw-facts', dir: 'auto' }, above),
    link,
    element('p', { dir: 'auto' }, ...marked(best?.excerpt ?? excerpt)),
  );
}

/**
 * An excerpt is never read as HTML, so a chapter's text stays text.
 * @param {string} excerpt
 */
function marked(excerpt) {
  return excerpt
    .replace(GAP, '')
    .split(/<\/?mark>/)
    .map((piece) => piece.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&\u2060', '&'))
    .map((text, index) => (index % 2 === 1 ? element('mark', {}, text) : text));
}

/**
 * @param {string} name
 * @param {Record<string, string>} properties
 * @param {(Node | string)[]} children
 */
function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}
