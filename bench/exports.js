// Exporting a site again after one chapter has changed.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chapter, writeBook } from './generate.js';
import { CLI, median, timed } from './run.js';

const CHAPTERS = 1000;

export async function reexport({ folder, report, runs }) {
  const [inbox, data, out] = [folder(), folder(), folder()];
  writeBook(inbox, 'b', CHAPTERS);
  const exportSite = async (expected) => {
    const flags = ['--inbox', inbox, '--data', data, '--out', out, '--json'];
    const { seconds, output } = await timed([process.execPath, CLI, 'export', ...flags]);
    const { rendered } = JSON.parse(output).export;
    if (rendered !== expected) throw new Error(`the export rendered ${rendered} chapters, and not ${expected}`);
    return seconds;
  };
  const first = await exportSite(CHAPTERS);
  const times = [];
  for (let run = 1; run <= runs; run++) {
    writeFileSync(join(inbox, 'b/c500.xml'), chapter('b', 500, { seed: CHAPTERS + run }));
    times.push(await exportSite(1));
  }
  const again = median(times);
  const against = `${(again / first).toFixed(2)}x of the first export (${first.toFixed(2)} s)`;
  report("export of 1,000 chapters of 20 KB, after one chapter's edit", `${again.toFixed(2)} s`, against);
}
