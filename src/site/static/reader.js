import { followChanges, refresh } from './live.js';
import { markFound, rememberQuery } from './mark-found.js';
import { followPlace, markPlace } from './place.js';

const UNITS = { day: 86_400_000, hour: 3_600_000, minute: 60_000 };
const relative = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });
const SCROLLERS = 'main :is(pre, div, p, li, math):is(pre, .table, .formula, math, :has(> math, > span > math))';

followChanges(() => {
  dress();
  markPlace();
});
dress();
followPlace();
markFound();
setInterval(tellTimes, UNITS.minute);
addEventListener('keydown', onKey);
addEventListener('click', rememberQuery);
addEventListener('resize', focusScrollers);
document.querySelector('[data-filter]')?.addEventListener('input', ({ target }) => {
  const form = /** @type {HTMLFormElement} */ (/** @type {HTMLInputElement} */ (target).form);
  const fields = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
  history.replaceState(null, '', `${form.action}?${new URLSearchParams(fields)}`);
  refresh();
});

function dress() {
  tellTimes();
  focusScrollers();
}

function tellTimes() {
  for (const time of document.querySelectorAll('time')) {
    const date = new Date(time.dateTime);
    const age = Date.now() - date.getTime();
    const unit = /** @type {(keyof typeof UNITS)[]} */ (Object.keys(UNITS)).find((name) => age >= UNITS[name]);
    time.title = date.toLocaleString();
    if (age > 30 * UNITS.day) time.textContent = date.toLocaleDateString('en', { dateStyle: 'medium' });
    else time.textContent = unit ? relative.format(-Math.floor(age / UNITS[unit]), unit) : 'just now';
  }
}

/** What scrolls sideways must be within reach of the keyboard. */
function focusScrollers() {
  /** @type {NodeListOf<HTMLElement | MathMLElement>} */
  const elements = document.querySelectorAll(SCROLLERS);
  for (const element of [...elements].filter(scrollsSideways)) element.tabIndex = 0;
}

/** @param {Element} element */
function scrollsSideways(element) {
  return element.scrollWidth > element.clientWidth;
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { key } = event;
  const target = /** @type {Element} */ (event.target);
  if (event.altKey || event.ctrlKey || event.metaKey || target.closest('input, dialog')) return;
  if (key === '/') {
    event.preventDefault();
    /** @type {HTMLInputElement | null} */
    const search = document.querySelector('[data-search]');
    search?.select();
  } else if (/^Arrow(Left|Right)$/.test(key) && !event.shiftKey && !scrollsSideways(target)) {
    const forward = (key === 'ArrowRight') === (document.dir !== 'rtl');
    /** @type {HTMLElement | null} */
    const link = document.querySelector(`[data-key="${forward ? 'next' : 'previous'}"]`);
    link?.click();
  }
}
