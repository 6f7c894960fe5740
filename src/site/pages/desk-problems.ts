import { describePlace, type Problem } from '../../base/problem.js';
import type { RepeatedProblem } from '../../catalog/tables/problems.js';
import { type ExcerptLine, readExcerpt } from '../../inbox/read-excerpt.js';
import type { Pipeline } from '../../pipeline/pipeline.js';
import { groupsOfProblems, type ProblemGroup, pageOfProblems } from '../../pipeline/status/status.js';
import { attributes, type Markup, markup } from '../markup.js';
import { urlWith } from '../urls.js';
import { counted, emptyNote } from './layout.js';
import { pager, pagingFor } from './pager.js';

/** As the form sends it, with '' for any. */
export interface ProblemQuery {
  page: number;
  severity?: Problem['severity'] | '';
  code?: string;
  file?: string;
}

type Filter = Partial<Pick<Problem, 'severity' | 'code' | 'file'>>;

const PROBLEMS_PER_PAGE = 25;
const PER_GROUP = 3;

/** The desk's problems: in groups by cause, or those of one code as a list. `desk` is the page's own URL. */
export async function problemSection(desk: string, pipeline: Pipeline, query: ProblemQuery): Promise<Markup> {
  const filter: Filter = { severity: query.severity || undefined, code: query.code?.trim(), file: query.file?.trim() };
  const isFiltered = Object.values(filter).some(Boolean);
  const shown =
    filter.code || query.page > 1
      ? await problemList(desk, pipeline, filter, query.page)
      : await problemGroups(desk, pipeline, filter);
  // The form is outside the live part, so that what is being typed stays.
  return markup`<section>
<h2>Problems</h2>
${filterForm(desk, filter, isFiltered)}
<div data-live="problems">${shown ?? emptyNote(isFiltered ? 'No problem fits this filter.' : 'No problems.')}</div>
</section>`;
}

function filterForm(desk: string, { severity, code, file }: Filter, isFiltered: boolean): Markup {
  const option = (value: string, text: string): Markup =>
    markup`<option value="${value}"${attributes({ selected: value === severity && 'selected' })}>${text}</option>`;
  return markup`<form class="cw-filter" action="${desk}" aria-label="Filter the problems">
<label>Severity <select name="severity">${option('', 'Any')}${option('error', 'Errors')}${option('warning', 'Warnings')}</select></label>
<label>Code <input type="text" name="code" value="${code ?? ''}"></label>
<label>File or folder <input type="text" name="file" value="${file ?? ''}"></label>
<button class="cw-button">Filter</button>${isFiltered && markup`<a href="${desk}">Show all</a>`}
</form>`;
}

async function problemList(
  desk: string,
  pipeline: Pipeline,
  filter: Filter,
  page: number,
): Promise<Markup | undefined> {
  const paging = pagingFor(page, PROBLEMS_PER_PAGE);
  const { total, problems } = pageOfProblems(pipeline, paging, filter);
  if (total === 0) return undefined;
  const each = problems.map((problem) => ({ problem, times: 1 }));
  return markup`<p class="cw-count">${counted(total, 'problem')}</p>
${await itemsOf(each, pipeline)}
${pager(total, paging, (number) => urlWith(desk, { ...filter, page: number }))}`;
}

async function problemGroups(desk: string, pipeline: Pipeline, filter: Filter): Promise<Markup[] | undefined> {
  const groups: Markup[] = [];
  for (const group of groupsOfProblems(pipeline, filter, PER_GROUP)) {
    const { severity, code } = group;
    groups.push(await problemGroup(group, urlWith(desk, { ...filter, severity, code }), pipeline));
  }
  return groups.length > 0 ? groups : undefined;
}

async function problemGroup(group: ProblemGroup, url: string, pipeline: Pipeline): Promise<Markup> {
  const { severity, code, total, files, commonest } = group;
  return markup`<section class="cw-cause">
<h3><a href="${url}">${code}</a> <span class="cw-count">${counted(total, severity)} in ${counted(files, 'file')}</span></h3>
${await itemsOf(commonest, pipeline)}
${total > commonest.length && markup`<p class="cw-count"><a href="${url}">List all ${counted(total, `${code} ${severity}`)}</a></p>`}
</section>`;
}

async function itemsOf(problems: RepeatedProblem[], pipeline: Pipeline): Promise<Markup> {
  const items: Markup[] = [];
  for (const problem of problems) items.push(await problemItem(problem, pipeline));
  return markup`<ul class="cw-problems">${items}</ul>`;
}

async function problemItem({ problem, times }: RepeatedProblem, { context }: Pipeline): Promise<Markup> {
  const { severity, code, message } = problem;
  const excerpt = await readExcerpt(context.settings, problem);
  return markup`<li data-severity="${severity}">
<p><span class="cw-badge">${severity}</span> <span class="cw-path">${describePlace(problem)}</span> <code>${code}</code></p>
<p>${message}</p>
${times > 1 && markup`<p class="cw-count">The same in ${counted(times - 1, 'more place')}</p>`}
${excerpt.length > 0 && markup`<pre>${excerpt.map(excerptLine)}</pre>`}
</li>`;
}

function excerptLine({ number, text, at }: ExcerptLine): Markup {
  if (at === undefined) return markup`<span data-line="${number}">${text}\n</span>`;
  const [character = ' '] = text.slice(at);
  const marked = markup`${text.slice(0, at)}<mark>${character}</mark>${text.slice(at + character.length)}`;
  return markup`<strong data-line="${number}">${marked}\n</strong>`;
}
