import type { Paging } from '../../store/queries/library-queries.js';
import { type Markup, markup } from '../markup.js';
import { ENGLISH } from './layout.js';

/** Pages count from 1. */
export function pagingFor(page: number, size: number): Paging {
  return { offset: (page - 1) * size, limit: size };
}

/** Links to the first page, the last, and those near this one. Nothing where all fits on this one. */
export function pager(total: number, { offset, limit }: Paging, urlOf: (page?: number) => string): Markup | undefined {
  const [page, last] = [offset / limit + 1, Math.max(1, Math.ceil(total / limit))];
  if (last === 1 && page === 1) return undefined;
  const href = (number: number): string => urlOf(number > 1 ? number : undefined);
  const shown = [...new Set([1, page - 2, page - 1, page, page + 1, page + 2, last])]
    .filter((number) => number >= 1 && number <= last)
    .sort((a, b) => a - b);
  const numbers = shown.map((number, index) => [
    number - (shown[index - 1] ?? 0) > 1 && markup`<span>…</span>`,
    number === page
      ? markup`<span aria-current="page">${number}</span>`
      : markup`<a href="${href(number)}">${number}</a>`,
  ]);
  return markup`<nav class="cw-pager" aria-label="Pages" ${ENGLISH}>
${page > 1 && markup`<a rel="prev" href="${href(Math.min(page - 1, last))}" data-key="previous">Previous</a>`}${numbers}
${page < last && markup`<a rel="next" href="${href(page + 1)}" data-key="next">Next</a>`}
</nav>`;
}
