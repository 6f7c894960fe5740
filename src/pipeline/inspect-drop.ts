import type { Logger } from 'pino';
import { type Problem, ProblemError } from '../base/problem.js';
import { ProcessPool } from '../pool/process-pool.js';
import { compareRanks } from '../toc/collation.js';
import { completeHead, describeBook } from '../toc/compose-parent.js';
import { divisionsOf } from '../toc/entry.js';
import { electHead } from '../toc/head.js';
import { type Placement, placeEntries } from '../toc/place-entries.js';
import { type DropRecord, entriesOf } from '../toc/record.js';
import type { TocEntry } from '../toc/write-entry.js';
import type { Job, Outcome, Question, Workshop } from '../transform/job.js';
import { Recipes } from './recipes.js';
import type { Settings } from './settings.js';

export interface Inspection {
  file: string;
  /** Null where it is in none. A drop that is in several gives the first, and the entries of all. */
  book: string | null;
  title: string | null;
  language?: string;
  entries: TocEntry[];
  /** The URIs that it would publish. */
  documents: string[];
  problems: Problem[];
}

type Read = (file: string, lenders: string[]) => Promise<Pick<Outcome, 'result' | 'failure'>>;

/** What a drop would give in an empty library. For a master, the files that it lists are read too. */
export async function inspectDrop(file: string, settings: Settings, log: Logger): Promise<Inspection> {
  const { inbox, library, data, limits } = settings;
  const setup: Workshop = { inbox, library, data, limits };
  const pool = new ProcessPool<Job, Outcome>({ module: 'transform/worker.js', setup, limits, size: 1 });
  const recipes = new Recipes({ settings, log, signal: new AbortController().signal });
  const read: Read = async (one, lenders) => {
    const recipe = (await recipes.whenReady(one))?.recipe;
    if (!recipe) return { failure: recipes.problemFor(one) };
    const answer = (question: Question): unknown => ('parent' in question ? { version: 0 } : lenders);
    try {
      const outcome = await pool.run({ file: one, recipe }, { file: one, answer });
      for (const message of outcome.messages) log.info({ file: one }, '%s: %s', one, message);
      return outcome;
    } catch (error) {
      if (error instanceof ProblemError) return { failure: error.problem };
      throw error;
    }
  };
  try {
    const { result, failure } = await read(file, []);
    if (!result)
      return { file, book: null, title: null, entries: [], documents: [], problems: failure ? [failure] : [] };
    const records = new Map<string, DropRecord | undefined>([[file, result.record]]);
    await readListed(result.record, [file], read, records);
    const around = { find: (target: string) => records.get(target), joins: () => undefined, wanted: () => true };
    return describe(file, result.record, placeEntries(file, result.record, around));
  } finally {
    await pool.close();
  }
}

async function readListed(
  master: DropRecord,
  lenders: string[],
  read: Read,
  records: Map<string, DropRecord | undefined>,
): Promise<void> {
  for (const { lists } of entriesOf(master).flatMap(({ entry }) => divisionsOf(entry))) {
    if (lists === undefined || records.has(lists)) continue;
    const record = (await read(lists, lenders)).result?.record;
    records.set(lists, record);
    if (record) await readListed(record, [lists, ...lenders], read, records);
  }
}

function describe(file: string, record: DropRecord, placements: Placement[]): Inspection {
  const book = record.claims[0]?.book;
  const votes = placements.filter((one) => one.book === book).flatMap((one) => one.votes);
  const head = electHead(votes.map((vote) => ({ ...vote, count: 1 })));
  const rows = placements.flatMap((one) => one.rows).sort((a, b) => compareRanks(a.rank, b.rank));
  return {
    file,
    book: book ?? null,
    ...(book === undefined ? { title: null } : describeBook(completeHead(book, head))),
    entries: rows.map(({ json }) => JSON.parse(json)),
    documents: record.outputs.map(({ path }) => `/${path}`),
    problems: [...record.warnings, ...placements.flatMap((one) => one.problems)],
  };
}
