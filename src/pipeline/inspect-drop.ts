import type { Logger } from 'pino';
import { type Problem, ProblemError } from '../base/problem.js';
import { ProcessPool } from '../pool/process-pool.js';
import { divisionsOf } from '../toc/entry.js';
import { readOutline } from '../toc/in-book/outline.js';
import { sortRows } from '../toc/order/book-order.js';
import { chooseMetadata, LANGUAGE } from '../toc/parent/book-metadata.js';
import { completeMetadata, describeBook } from '../toc/parent/compose-parent.js';
import { type Placement, type PlacementContext, placeEntries } from '../toc/place-entries.js';
import { type DropRecord, entriesOf } from '../toc/record.js';
import type { TocEntry } from '../toc/write-entry.js';
import type { Question, TransformJob, TransformResult, WorkerConfig } from '../transform/job.js';
import { RuleSet } from './rules/rule-set.js';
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

type Read = (file: string, entitySources: string[]) => Promise<Pick<TransformResult, 'success' | 'failure'>>;

/** What a drop would give in an empty library. For a master, the files that it lists are read too. */
export async function inspectDrop(file: string, settings: Settings, log: Logger): Promise<Inspection> {
  const { inbox, ignore, library, data, limits } = settings;
  const setup: WorkerConfig = { inbox, ignore, library, data, limits };
  const pool = new ProcessPool<TransformJob, TransformResult>({
    module: 'transform/worker.js',
    setup,
    limits,
    size: 1,
  });
  const ruleSet = new RuleSet({ settings, log, signal: new AbortController().signal });
  const read: Read = async (one, entitySources) => {
    const options = (await ruleSet.whenReady(one))?.options;
    if (!options) return { failure: ruleSet.problemFor(one) };
    const answer = (question: Question): unknown =>
      'parent' in question ? { version: 0 } : 'history' in question ? {} : entitySources;
    try {
      const result = await pool.run({ file: one, options }, { file: one, answer });
      for (const message of result.messages) log.info({ file: one }, '%s: %s', one, message);
      return result;
    } catch (error) {
      if (error instanceof ProblemError) return { failure: error.problem };
      throw error;
    }
  };
  try {
    const { success, failure } = await read(file, []);
    if (!success)
      return { file, book: null, title: null, entries: [], documents: [], problems: failure ? [failure] : [] };
    const records = new Map<string, DropRecord | undefined>([[file, success.record]]);
    await readListed(success.record, [file], read, records);
    const contributions = [...records.keys()].sort().flatMap((one) => records.get(one)?.contributions ?? []);
    const around: PlacementContext = {
      find: (target) => records.get(target),
      findTargets: (_, id) => contributions.filter(({ targets = {} }) => Object.hasOwn(targets, id)),
      joins: () => undefined,
      wanted: () => true,
    };
    return describe(file, success.record, placeEntries(file, success.record, around));
  } finally {
    await pool.close();
  }
}

async function readListed(
  master: DropRecord,
  entitySources: string[],
  read: Read,
  records: Map<string, DropRecord | undefined>,
): Promise<void> {
  for (const { lists } of entriesOf(master).flatMap(({ entry }) => divisionsOf(entry))) {
    if (lists === undefined || records.has(lists)) continue;
    const record = (await read(lists, entitySources)).success?.record;
    records.set(lists, record);
    if (record) await readListed(record, [lists, ...entitySources], read, records);
  }
}

function describe(file: string, record: DropRecord, placements: Placement[]): Inspection {
  const book = record.contributions[0]?.book;
  const candidates = placements.filter((one) => one.book === book).flatMap((one) => one.candidates);
  const metadata = chooseMetadata(candidates.map((candidate) => ({ ...candidate, count: 1 })));
  const rows = sortRows(
    placements.flatMap((one) => one.rows),
    metadata[LANGUAGE],
  );
  return {
    file,
    book: book ?? null,
    ...(book === undefined ? { title: null } : describeBook(completeMetadata(book, metadata))),
    entries: readOutline(rows.map(({ json }) => ({ owner: file, json }))).entries,
    documents: record.outputs.map(({ path }) => `/${path}`),
    problems: [...record.warnings, ...placements.flatMap((one) => one.problems)],
  };
}
