import { describePlace, type Problem } from '../../base/problem.js';
import { type ExcerptLine, readExcerpt } from '../../inbox/read-excerpt.js';
import type { Pipeline } from '../../pipeline/pipeline.js';
import { pageOfProblems, type Status, statusOf } from '../../pipeline/status/status.js';
import type { LibraryQueries, RecentDrop } from '../../store/queries/library-queries.js';
import { attributes, type Markup, markup } from '../markup.js';
import type { SearchStatus } from '../search-results.js';
import type { Site } from '../site.js';
import { readUrl, urlWith } from '../urls.js';
import { counted, emptyNote, layout, timeOf } from './layout.js';
import { pager, pagingFor } from './pager.js';

const PROBLEMS_PER_PAGE = 25;
const RECENT = 12;

const UPLOAD = markup`<section class="cw-upload" aria-label="Upload" data-upload>
<p><strong>Drop files or folders here</strong> to put them in the inbox</p>
<noscript><p>Uploading needs scripts.</p></noscript>
<label class="cw-button">Choose files<input type="file" multiple data-files></label>
<label class="cw-folder">Into the folder <input type="text" placeholder="top of the inbox" data-folder></label>
</section>
<ul class="cw-outcomes" aria-live="polite" data-outcomes></ul>
<dialog aria-label="Token" data-token><form method="dialog">
<h2>This needs the token</h2>
<p>It is <code>CATCHWORD_TOKEN</code>, or else in the file <code>token</code> in the data folder.</p>
<input type="password" aria-label="Token" autocomplete="off" required>
<p class="cw-actions"><button class="cw-button cw-main" value="use">Continue</button>
<button class="cw-button" value="" formnovalidate>Cancel</button></p>
</form></dialog>`;

export async function deskPage(
  site: Site,
  pipeline: Pipeline,
  library: LibraryQueries,
  index: SearchStatus,
  page: number,
): Promise<string> {
  const paging = pagingFor(page, PROBLEMS_PER_PAGE);
  const { total, problems } = pageOfProblems(pipeline, paging);
  const items: Markup[] = [];
  for (const problem of problems)
    items.push(problemItem(problem, await readExcerpt(pipeline.context.settings, problem)));
  const drops = library.recentDrops(RECENT).map((drop) => dropItem(site, library, drop));

  const main = markup`<div class="cw-heading">
<h1>Desk</h1>
<form method="post" action="${site.urls.root}reprocess?wait=false" data-reprocess><button class="cw-button">Reprocess everything</button></form>
</div>
${progress(statusOf(pipeline), index)}
<div class="cw-desk">
<div>
${UPLOAD}
<section data-live="drops">
<h2>Recent drops</h2>
${drops.length > 0 ? markup`<ul class="cw-drops">${drops}</ul>` : emptyNote('Nothing has been dropped yet.')}
</section>
</div>
<section data-live="problems">
<h2>Problems</h2>
${total > 0 ? markup`<ul class="cw-problems">${items}</ul>` : emptyNote('No problems.')}
${pager(total, paging, (number) => urlWith(`${site.urls.root}desk`, { page: number }))}
</section>
</div>`;
  return layout(site, { kind: 'desk', title: `Desk · ${site.title}`, main });
}

function progress(status: Status, index: SearchStatus): Markup {
  const { idle, pending, reprocess, compiling, watching, books, chapters, errors, problems } = status;
  const task = (text: string, done?: number, total?: number): Markup =>
    markup`<label><span>${text}</span><progress${attributes({ value: done, max: total })}></progress></label>`;
  const tasks = [
    ...compiling.map((name) => task(`Compiling ${name}`)),
    reprocess && task(`Reprocessing: ${reprocess.done} of ${reprocess.total}`, reprocess.done, reprocess.total),
    !idle && !reprocess && task(pending > 0 ? `${counted(pending, 'drop')} to go` : 'Working'),
    index.pending > 0 &&
      task(`Indexing: ${counted(index.pending, 'document')} to go`, index.indexed, index.indexed + index.pending),
  ].filter(Boolean);
  const figure = (count: number, word: string): Markup =>
    markup`<p${attributes({ 'data-severity': count > 0 && word })}><strong>${count.toLocaleString('en')}</strong> ${word}${count !== 1 && 's'}</p>`;
  const rest = markup`<p class="cw-idle">Up to date, and ${watching ? 'watching' : 'sweeping'} the inbox</p>`;
  return markup`<section class="cw-status" aria-label="Status" data-live="status"${attributes({ 'data-busy': !index.ready && 'index' })}>
<div class="cw-tasks">${tasks.length > 0 ? tasks : rest}</div>
${figure(books, 'book')}${figure(chapters, 'chapter')}${figure(errors, 'error')}${figure(problems - errors, 'warning')}
</section>`;
}

function dropItem(site: Site, library: LibraryQueries, { file, seenAt, failed }: RecentDrop): Markup {
  const chapter = library.publishedBy(file).find((path) => library.listings(path).length > 0);
  return markup`<li${attributes({ 'data-severity': failed && 'error' })}>
<span class="cw-path">${chapter ? markup`<a href="${readUrl(site.urls.root, chapter)}">${file}</a>` : file}</span>
${failed && markup`<span class="cw-badge">failed</span>`} ${timeOf(seenAt)}
</li>`;
}

function problemItem(problem: Problem, excerpt: ExcerptLine[]): Markup {
  const { severity, code, message } = problem;
  return markup`<li data-severity="${severity}">
<p><span class="cw-badge">${severity}</span> <span class="cw-path">${describePlace(problem)}</span> <code>${code}</code></p>
<p>${message}</p>
${excerpt.length > 0 && markup`<pre>${excerpt.map(excerptLine)}</pre>`}
</li>`;
}

function excerptLine({ number, text, at }: ExcerptLine): Markup {
  if (at === undefined) return markup`<span data-line="${number}">${text}\n</span>`;
  const [character = ' '] = text.slice(at);
  const marked = markup`${text.slice(0, at)}<mark>${character}</mark>${text.slice(at + character.length)}`;
  return markup`<strong data-line="${number}">${marked}\n</strong>`;
}
