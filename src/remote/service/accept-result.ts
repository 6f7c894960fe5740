import { faultInPath } from '../../base/fs/confine.js';
import { hashOf } from '../../base/hash.js';
import { foldCase } from '../../base/names.js';
import { divisionsOf } from '../../toc/entry.js';
import type { DropRecord } from '../../toc/record.js';
import type { TransformJob, TransformResult, WorkerConfig } from '../../transform/job.js';
import { outputPath } from '../../transform/outputs/output-path.js';
import { type OutputFile, stageOutputs } from '../../transform/outputs/stage-outputs.js';
import type { Sources, StampedDependency } from '../../transform/sources.js';

/** What the service knows of a remote run at first hand. */
export interface KnownRun {
  job: TransformJob;
  config: WorkerConfig;
  sources: Sources;
  /** The drop's file as it was read. */
  drop: Pick<TransformResult, 'stamp' | 'inode' | 'hash' | 'changedAt' | 'fresh'>;
}

/**
 * Makes a worker's result into one that a local child could have given, and stages its outputs. Stamps and hashes are
 * the service's own. Throws where the result cannot be right.
 */
export function acceptResult(
  run: KnownRun,
  result: TransformResult,
  sizes: number[],
  bytes: Uint8Array,
): TransformResult {
  const { job, config, sources, drop } = run;
  const { root, messages, success } = result;
  expect(result.hash === drop.hash, 'it is of other bytes than the drop');
  if (result.deferred && job.mayDefer) return { ...drop, root: '', deferred: true, parents: [], messages: [] };
  expect([root, ...messages, success ? success.digest : job.digest].every(isText), 'it is incomplete');
  const accepted: TransformResult = {
    ...drop,
    root,
    messages,
    dependencies: result.dependencies && checkDependencies(result.dependencies, sources),
    entitySources: sources.entitySources,
    parents: [],
  };
  if (!success) return accepted;
  const files = splitOutputs(success.record, sizes, bytes);
  checkRecord(job.file, success.record);
  const { outputs, locations } = stageOutputs(job.file, files, config);
  const record = { ...success.record, outputs, collation: job.options.collation };
  return { ...accepted, success: { digest: success.digest, record, locations } };
}

/** They are what the service read for the run. The worker adds only of which files it used no more than the root. */
function checkDependencies(reported: StampedDependency[], { dependencies }: Sources): StampedDependency[] {
  expect(reported.length === dependencies.size, 'it depends on other files than it read');
  return [...dependencies.values()].map((known, index) => {
    const { stage, target, signature } = reported[index] as StampedDependency;
    expect(target === known.target, 'it depends on other files than it read');
    return stage === 'peek' && isText(signature) ? { ...known, stage, signature } : known;
  });
}

function splitOutputs({ outputs }: DropRecord, sizes: number[], all: Uint8Array): OutputFile[] {
  let end = 0;
  return outputs.map(({ path, hash }, index) => {
    const start = end;
    end += sizes[index] ?? 0;
    const bytes = all.subarray(start, end);
    expect(hashOf(bytes) === hash, `the bytes of ${path} do not have its hash`);
    return { path, bytes };
  });
}

function checkRecord(file: string, { outputs, contributions, fragments, warnings, verbatim }: DropRecord): void {
  const paths = outputs.map(({ path }) => path);
  for (const path of paths) expect(outputPath(path, file) === path, `${path} is no path of the library`);
  expect(new Set(paths.map(foldCase)).size === paths.length, 'it has an output twice');
  expect(!verbatim || (paths.length === 1 && paths[0] === file), 'it is no copy of the drop');
  for (const { book, entries, metadata } of contributions) {
    expect(outputPath(book, file) !== '' && !faultInPath(book), `${book} is no book's URI`);
    const divisions = entries.flatMap((entry) => divisionsOf(entry));
    const texts = divisions.flatMap(({ title, attributes }) => [title, ...Object.values(attributes)]);
    expect([...texts, ...Object.values(metadata)].every(isText), `its entries for ${book} are malformed`);
    const climbs = divisions.some(({ path = '' }) => /^\/|(^|\/)\.\.(\/|$)/.test(path));
    expect(!climbs, `an entry for ${book} leads out of the library`);
  }
  expect([...fragments, ...warnings.flatMap(({ code, message }) => [code, message])].every(isText), 'it is malformed');
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function expect(holds: boolean, fault: string): void {
  if (!holds) throw new Error(fault);
}
