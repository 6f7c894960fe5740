// Marks the words of a hit in the chapter that it leads to. They travel apart from the URL, which stays fit to share.

const KEY = 'found';

/** @param {Event} event */
export function rememberQuery({ target }) {
  const hit = /** @type {Element} */ (target).closest('[data-hit]');
  if (!hit?.parentElement) return;
  const words = [...hit.parentElement.querySelectorAll('mark')].map(({ textContent }) => textContent);
  sessionStorage.setItem(KEY, JSON.stringify([...new Set(words)]));
}

export function markFound() {
  /** @type {string[]} */
  const words = JSON.parse(sessionStorage.getItem(KEY) ?? '[]');
  const text = document.querySelector('[data-live="text"]');
  sessionStorage.removeItem(KEY);
  if (!text || words.length === 0 || !CSS.highlights) return;
  const patterns = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll(' ', '\\s+'));
  const pattern = new RegExp(`(?<![a-z])(${patterns.join('|')})(?![a-z])`, 'gi');
  const found = new Highlight();
  const walker = document.createTreeWalker(text, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    for (const { 0: word, index } of /** @type {Text} */ (node).data.matchAll(pattern)) {
      found.add(
        new StaticRange({
          startContainer: node,
          startOffset: index,
          endContainer: node,
          endOffset: index + word.length,
        }),
      );
    }
  }
  CSS.highlights.set('found', found);
}
