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
document.querySelector('[data-filter]')?.addEventListener('input', ({ target: { form } }) => {
  history.replaceState(null, '', `${form.action}?${new URLSearchParams(new FormData(form))}`);
  refresh();
});

function dress() {
  tellTimes();
  focusScrollers();
}

function tellTimes() {
  for (const time of document.querySelectorAll('time')) {
    const date = new Date(time.dateTime);
    const age = Date.now() - date;
    const [unit, size] = Object.entries(UNITS).find(([, size]) => age >= size) ?? [];
    time.title = date.toLocaleString();
    if (age > 30 * UNITS.day) time.textContent = date.toLocaleDateString('en', { dateStyle: 'medium' });
    else time.textContent = unit ? relative.format(-Math.floor(age / size), unit) : 'just now';
  }
}

/** What scrolls sideways must be within reach of the keyboard. */
function focusScrollers() {
  for (const element of [...document.querySelectorAll(SCROLLERS)].filter(scrollsSideways)) element.tabIndex = 0;
}

function scrollsSideways(element) {
  return element.scrollWidth > element.clientWidth;
}

function onKey(event) {
  const { key, target } = event;
  if (event.altKey || event.ctrlKey || event.metaKey || target.closest('input, dialog')) return;
  if (key === '/') {
    event.preventDefault();
    document.querySelector('[data-search]')?.select();
  } else if (/^Arrow(Left|Right)$/.test(key) && !event.shiftKey && !scrollsSideways(target)) {
    const forward = (key === 'ArrowRight') === (document.dir !== 'rtl');
    document.querySelector(`[data-key="${forward ? 'next' : 'previous'}"]`)?.click();
  }
}
