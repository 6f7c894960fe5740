import type { Pipeline } from '../../pipeline/pipeline.js';
import { type CheckStatus, type Status, statusOf } from '../../pipeline/status/status.js';
import type { LibraryQueries, RecentDrop } from '../../store/queries/library-queries.js';
import { attributes, type Markup, markup } from '../markup.js';
import type { SearchStatus } from '../search-results.js';
import type { Site } from '../site.js';
import { readUrl } from '../urls.js';
import { type ProblemQuery, problemSection } from './desk-problems.js';
import { counted, emptyNote, layout, timeOf } from './layout.js';

/** How far the work is that goes on behind the drops. */
interface Background {
  index: SearchStatus;
  references: CheckStatus;
}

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
  background: Background,
  query: ProblemQuery,
): Promise<string> {
  const drops = library.recentDrops(RECENT).map((drop) => dropItem(site, library, drop));

  const main = markup`<div class="cw-heading">
<h1>Desk</h1>
<form method="post" action="${site.urls.root}reprocess?wait=false" data-reprocess><button class="cw-button">Reprocess everything</button></form>
</div>
${progress(statusOf(pipeline), background)}
<div class="cw-desk">
<div>
${UPLOAD}
<section data-live="drops">
<h2>Recent drops</h2>
${drops.length > 0 ? markup`<ul class="cw-drops">${drops}</ul>` : emptyNote('Nothing has been dropped yet.')}
</section>
</div>
${await problemSection(`${site.urls.root}desk`, pipeline, query)}
</div>`;
  return layout(site, { kind: 'desk', title: `Desk · ${site.title}`, main });
}

function progress(status: Status, { index, references }: Background): Markup {
  const { idle, pending, reprocess, compiling, watching, books, chapters, errors, problems } = status;
  const task = (text: string, done?: number, total?: number): Markup =>
    markup`<label><span>${text}</span><progress${attributes({ value: done, max: total })}></progress></label>`;
  const toCheck = references.checked + references.pending;
  const tasks = [
    ...compiling.map((name) => task(`Compiling ${name}`)),
    reprocess && task(`Reprocessing: ${reprocess.done} of ${reprocess.total}`, reprocess.done, reprocess.total),
    !idle && !reprocess && task(pending > 0 ? `${counted(pending, 'drop')} to go` : 'Working'),
    index.pending > 0 &&
      task(`Indexing: ${counted(index.pending, 'document')} to go`, index.indexed, index.indexed + index.pending),
    !references.ready &&
      task(
        `Checking references: ${counted(references.unread || references.pending, 'chapter')} to go`,
        toCheck - references.unread,
        toCheck,
      ),
  ].filter(Boolean);
  const figure = (count: number, word: string): Markup =>
    markup`<p${attributes({ 'data-severity': count > 0 && word })}><strong>${count.toLocaleString('en')}</strong> ${word}${count !== 1 && 's'}</p>`;
  const rest = markup`<p class="cw-idle">Up to date, and ${watching ? 'watching' : 'sweeping'} the inbox</p>`;
  return markup`<section class="cw-status" aria-label="Status" data-live="status"${attributes({ 'data-busy': !(index.ready && references.ready) && 'index' })}>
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
