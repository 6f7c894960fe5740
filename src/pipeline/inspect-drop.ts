import type { Logger } from 'pino';
import { type Problem, ProblemError } from '../base/problem.js';
import { isArchiveName, locateDrop, membersFolder } from '../inbox/archives/archive-paths.js';
import { unpack } from '../inbox/archives/unpack.js';
import { listMembers } from '../inbox/archives/unpacked-folder.js';
import { ProcessPool } from '../pool/process-pool.js';
import { divisionsOf } from '../toc/entry.js';
import { joinRows } from '../toc/entry-rows.js';
import { readOutline } from '../toc/in-book/outline.js';
import { sortRows } from '../toc/order/book-order.js';
import { chooseMetadata, LANGUAGE } from '../toc/parent/book-metadata.js';
import { completeMetadata, describeBook } from '../toc/parent/compose-parent.js';
import { type Placement, type PlacementContext, placeEntries } from '../toc/place-entries.js';
import { type DropRecord, entriesOf } from '../toc/record.js';
import type { TocEntry } from '../toc/write-entry.js';
import { type Question, type TransformJob, type TransformResult, workerConfig } from '../transform/job.js';
import { type TryMember, tryMembers } from './archives/try-members.js';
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

type Records = Map<string, DropRecord | undefined>;

/** What a drop would give in an empty library. The files that a master lists, or an archive holds, are read too. */
export async function inspectDrop(file: string, settings: Settings, log: Logger): Promise<Inspection> {
  const { limits } = settings;
  const setup = workerConfig(settings);
  const pool = new ProcessPool<TransformJob, TransformResult>({
    module: 'transform/worker.js',
    setup,
    limits,
    size: 1,
  });
  const ruleSet = new RuleSet({ settings, log, signal: new AbortController().signal });
  const read: TryMember = async (one, entitySources) => {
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
    return await (isArchiveName(file) ? inspectArchive(file, settings, read) : inspectFile(file, read));
  } finally {
    await pool.close();
  }
}

async function inspectFile(file: string, read: TryMember): Promise<Inspection> {
  const { success, failure } = await read(file, []);
  if (!success) return describe(file, [], [], failure ? [failure] : []);
  const records: Records = new Map([[file, success.record]]);
  await readListed(success.record, [file], read, records);
  return describe(file, [success.record], place([file], records));
}

async function inspectArchive(file: string, settings: Settings, read: TryMember): Promise<Inspection> {
  let problems: Problem[];
  try {
    problems = await unpack(locateDrop(settings, file), membersFolder(settings, file), { ...settings, file });
  } catch (error) {
    if (error instanceof ProblemError) return describe(file, [], [], [error.problem]);
    throw error;
  }
  const members = await listMembers(settings, file);
  const trials = await tryMembers([...members.files.keys()], read);
  const records: Records = new Map([...trials].map(([member, { success }]) => [member, success?.record]));
  const good = [...records.values()].filter((record) => record !== undefined);
  const listed = new Set(good.flatMap(listedBy));
  const linked = new Set(good.flatMap(({ attachments = [] }) => attachments));
  const failures = [...trials].flatMap(([member, { failure }]) =>
    failure && (failure.severity === 'error' || !linked.has(member)) ? failure : [],
  );
  const placements = place(
    [...records.keys()].filter((member) => !listed.has(member)),
    records,
  );
  return describe(file, good, placements, [...problems, ...members.problems, ...failures]);
}

function listedBy(master: DropRecord): string[] {
  return entriesOf(master).flatMap(({ entry }) => divisionsOf(entry).flatMap(({ lists }) => lists ?? []));
}

function place(files: string[], records: Records): Placement[] {
  const contributions = [...records.keys()].sort().flatMap((one) => records.get(one)?.contributions ?? []);
  const around: PlacementContext = {
    find: (target) => records.get(target),
    findTargets: (_, id) => contributions.filter(({ targets = {} }) => Object.hasOwn(targets, id)),
    joins: () => undefined,
    wanted: () => true,
  };
  return files.flatMap((file) => {
    const record = records.get(file);
    return record ? placeEntries(file, record, around) : [];
  });
}

async function readListed(
  master: DropRecord,
  entitySources: string[],
  read: TryMember,
  records: Records,
): Promise<void> {
  for (const lists of listedBy(master)) {
    if (records.has(lists)) continue;
    const record = (await read(lists, entitySources)).success?.record;
    records.set(lists, record);
    if (record) await readListed(record, [lists, ...entitySources], read, records);
  }
}

function describe(file: string, records: DropRecord[], placements: Placement[], problems: Problem[] = []): Inspection {
  const book = placements[0]?.book ?? records[0]?.contributions[0]?.book;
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
    entries: readOutline(joinRows(rows).map(({ json }) => ({ owner: file, json }))).entries,
    documents: records.flatMap(({ outputs }) => outputs.map(({ path }) => `/${path}`)),
    problems: [
      ...problems,
      ...records.flatMap(({ warnings }) => warnings),
      ...placements.flatMap((one) => one.problems),
    ],
  };
}
