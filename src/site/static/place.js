// Shows the reader's place in the table of contents beside a chapter.

/** @type {HTMLElement | null} */
const side = document.querySelector('[data-side]');
/** A section is the current one once its top is this near the top of the window. */
const LINE = 120;

export function followPlace() {
  if (!side) return;
  const reveal = () => keepInView(side.querySelector('[aria-current="page"]'));
  // From one chapter to the next, the list stays where it was.
  const key = `side ${document.body.dataset.book}`;
  side.scrollTop = Number(sessionStorage.getItem(key));
  addEventListener('pagehide', () => sessionStorage.setItem(key, String(side.scrollTop)));
  reveal();
  side.addEventListener('toggle', reveal);
  side.addEventListener(
    'click',
    ({ target }) => /** @type {Element} */ (target).closest('a') && side.matches(':popover-open') && side.hidePopover(),
  );
  for (const name of ['scroll', 'hashchange']) addEventListener(name, () => keepInView(markPlace()), { passive: true });
  markPlace();
}

/** Gives the link to the current section, if that is another one now. */
export function markPlace() {
  if (!side) return undefined;
  const chapter = markChapter();
  const [was, current] = [
    side.querySelector('[aria-current="location"]'),
    currentOf(linksHere('[aria-current="page"] + ol a')),
  ];
  if (was === current) return chapter;
  was?.removeAttribute('aria-current');
  current?.setAttribute('aria-current', 'location');
  return current ?? chapter;
}

/** Several chapters may share the page. Gives the link to the current one, if that is another one now. */
function markChapter() {
  const here = linksHere('[data-kind="chapter"] > a');
  if (!here.some(({ hash }) => hash)) return undefined;
  const [was, current] = [side?.querySelector('[aria-current="page"]'), currentOf(here) ?? here[0]];
  if (!current || was === current) return undefined;
  was?.removeAttribute('aria-current');
  current.setAttribute('aria-current', 'page');
  return current;
}

/** @param {string} selector */
function linksHere(selector) {
  const links = /** @type {HTMLAnchorElement[]} */ ([...(side?.querySelectorAll(selector) ?? [])]);
  return links.filter(({ pathname }) => pathname === location.pathname);
}

/**
 * Several short entries fit above the line, and the last ones never reach it. So the one that the address names comes
 * first, while it is as near the top as it can get.
 * @param {HTMLAnchorElement[]} links
 */
function currentOf(links) {
  const named = links.find(({ hash }) => hash === location.hash);
  const isAtEnd = scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
  if (named && topOf(named) >= 0 && topOf(named) < (isAtEnd ? innerHeight : LINE)) return named;
  return links.findLast((link) => topOf(link) < LINE);
}

/** @param {HTMLAnchorElement} link */
function topOf({ hash }) {
  return document.getElementById(decodeURIComponent(hash.slice(1)))?.getBoundingClientRect().top ?? Infinity;
}

/**
 * `scrollIntoView` would also move the point from which the Tab key goes on.
 * @param {Element | null | undefined} link
 */
function keepInView(link) {
  if (!link || !side) return;
  const [box, frame] = [link.getBoundingClientRect(), side.getBoundingClientRect()];
  if (box.top < frame.top || box.bottom > frame.bottom) side.scrollTop += box.top - frame.top - frame.height / 3;
}
