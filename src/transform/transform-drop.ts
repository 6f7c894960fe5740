import { causeOf, isSystemError, messageOf } from '../base/errors.js';
import { isFresh, NO_FILE, stampOf, statIfThere } from '../base/fs/stamp.js';
import { hashOfFile } from '../base/hash.js';
import { onFile, type Problem, ProblemError } from '../base/problem.js';
import { isAtlasName } from '../formats/atlas.js';
import { containerFileBeside } from '../formats/epub-container.js';
import { isXmlName, proseSyntaxOf } from '../formats/extensions.js';
import type { Ask } from '../pool/serve-tasks.js';
import { peekXml } from '../xml/peek-xml.js';
import { isUnknownFormat } from './checks/check-foreign.js';
import { transformAtlas } from './converted/transform-atlas.js';
import { transformProse } from './converted/transform-prose.js';
import { findPieces } from './find-pieces.js';
import { hasWithheld, type TransformJob, type TransformResult, type WorkerConfig } from './job.js';
import { nameDropsAsListed } from './name-drops.js';
import { outputPath } from './outputs/output-path.js';
import { stageCopy, stageOutputs } from './outputs/stage-outputs.js';
import { parseDrop } from './parse-drop.js';
import { runDrop } from './run-drop.js';
import { DiskSources, type Sources } from './sources.js';
import { finishSteps, type RunSteps } from './steps.js';

/** From a drop's bytes to its staged outputs and TOC contributions. Never throws: an error becomes `failure`. */
export function transformDrop(job: TransformJob, shared: WorkerConfig, ask: Ask, remote?: Sources): TransformResult {
  return finishSteps(transformInSteps(job, shared, ask, remote));
}

export function* transformInSteps(
  job: TransformJob,
  shared: WorkerConfig,
  ask: Ask,
  remote?: Sources,
): RunSteps<TransformResult> {
  const config = job.trial ? { ...shared, staging: undefined, unpacked: job.unpacked } : shared;
  const sources = remote ?? new DiskSources(job.file, config, ask);
  const result: TransformResult = { stamp: NO_FILE, inode: '', hash: '', root: '', parents: [], messages: [] };
  try {
    const stats = statIfThere(job.trial ?? sources.locate(job.file));
    if (!stats?.isFile()) return result;
    const stamp = stampOf(stats);
    // Should the file not be readable, its stamp stands in for its content.
    Object.assign(result, {
      stamp,
      inode: String(stats.ino),
      hash: stamp,
      changedAt: stats.ctimeMs,
      fresh: isFresh(stats),
    });
    const path = job.trial ?? sources.inInbox(job.file);
    if (isXmlName(job.file)) yield* transformXml(job, path, config, sources, result);
    else if (proseSyntaxOf(job.file) && sources.askHistory(job.file).isListedProse)
      transformProse(job, path, config, sources, result);
    else if (!isAtlasName(job.file) || !transformAtlas(job, path, config, sources, result))
      copyAsset(job, path, config, result);
  } catch (error) {
    result.failure = toProblem(error, job.file);
    result.transient = isSystemError(error instanceof ProblemError ? error.cause : error);
    result.dependencies = [];
  }
  if (result.dependencies) result.dependencies = [...sources.dependencies.values()];
  result.entitySources = sources.entitySources;
  result.parents = parentsReadBy(sources);
  return result;
}

function parentsReadBy({ parents }: Sources): TransformResult['parents'] {
  return [...parents].map(([book, { version }]) => [book, version]);
}

function* transformXml(
  job: TransformJob,
  path: string,
  config: WorkerConfig,
  sources: Sources,
  result: TransformResult,
): RunSteps<void> {
  const { bytes, hash } = sources.readDrop(path);
  result.hash = hash;
  if (result.hash === job.digest) return;
  try {
    yield* transformBytes(job, bytes, config, sources, result);
  } catch (error) {
    if (isUnknownFormat(error) && isContainerData(job.file, sources)) {
      result.parsedAsOf = undefined;
      copyAsset(job, path, config, result);
      return;
    }
    if (isUnknownFormat(error) && sources.askHistory(job.file).isLinked) {
      copyLinkedData(job, path, bytes, config, result);
      return;
    }
    result.pieces = findPieces(job.file, bytes);
    throw error;
  }
}

function* transformBytes(
  job: TransformJob,
  bytes: Buffer,
  config: WorkerConfig,
  sources: Sources,
  result: TransformResult,
): RunSteps<void> {
  let drop: ReturnType<typeof parseDrop>;
  try {
    drop = parseDrop(job, bytes, result.hash, config, sources);
  } catch (error) {
    result.root = peekXml(bytes)?.local ?? '';
    result.parsedAsOf = sources.changedAt;
    throw error;
  }
  result.root = drop.document.root.local;
  result.dependencies = [];
  if (drop.digest === job.digest) return;
  if (job.mayDefer && drop.document.unknownEntities.length > 0 && sources.entitySources?.length === 0) {
    result.deferred = true;
    return;
  }

  const { files, ...record } = yield* runDrop(job, drop, config, sources, result.messages);
  nameDropsAsListed(job.file, record, sources);
  const staging = hasWithheld(parentsReadBy(sources)) ? undefined : config.staging;
  const { outputs, locations } = stageOutputs(job.file, files, { ...config, staging });
  result.success = { digest: drop.digest, record: { outputs, ...record }, locations };
}

/** An EPUB may keep files of any vocabulary in its `META-INF`. */
function isContainerData(file: string, sources: Sources): boolean {
  const container = containerFileBeside(file);
  return container !== undefined && container !== file && sources.fromInbox('run', container) !== undefined;
}

/** XML of no known format is an asset while a chapter links to it. */
function copyLinkedData(
  job: TransformJob,
  path: string,
  bytes: Buffer,
  config: WorkerConfig,
  result: TransformResult,
): void {
  result.parsedAsOf = undefined;
  copyAsset(job, path, config, result);
  const { local = '', uri = '' } = peekXml(bytes) ?? {};
  if (result.success) Object.assign(result.success.record, { onlyLinked: true, root: { local, uri } });
}

function copyAsset(
  { file, digest, options }: TransformJob,
  source: string,
  config: WorkerConfig,
  result: TransformResult,
): void {
  const hash = hashOfFile(source);
  result.hash = hash;
  if (hash === digest) return;
  const output = { path: outputPath(file, file), hash };
  const { collation } = options;
  result.dependencies = [];
  result.success = {
    digest: hash,
    record: { outputs: [output], contributions: [], collation, warnings: [], fragments: [], verbatim: true },
    locations: [stageCopy(source, output, config)],
  };
}

function toProblem(error: unknown, file: string): Problem {
  if (error instanceof ProblemError) return onFile(error.problem, file);
  const failure = (code: string, message: string): Problem => ({ file, severity: 'error', code, message });
  if (isSystemError(error)) return failure('unreadable', `cannot read it, or a file that it needs: ${causeOf(error)}`);
  return failure('transform-error', `cannot transform it: ${messageOf(error)}`);
}
