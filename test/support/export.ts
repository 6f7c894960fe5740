import { catchword } from './catchword.js';

/** Exports a site's books, to its folder `out` unless the flags name another. Gives the summary, with the exit status. */
export async function exportFrom(site, ...flags) {
  const call = ['export', '--json', '--settle', '0', '--out', 'out', ...flags];
  const { status, stdout, stderr } = await catchword(call, { cwd: site.root });
  const summary = stdout === '' ? {} : JSON.parse(stdout);
  return { status, stderr, problems: summary.problems, ...summary.export };
}
