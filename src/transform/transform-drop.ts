import { causeOf, isSystemError, messageOf } from '../base/errors.js';
import { hashOf, hashOfFile } from '../base/hash.js';
import { onFile, type Problem, ProblemError } from '../base/problem.js';
import { isFresh, NO_FILE, stampOf, statIfThere } from '../base/stamp.js';
import { isXmlName } from '../formats/extensions.js';
import { locate } from '../inbox/locate.js';
import type { Ask } from '../pool/serve-tasks.js';
import { peekXml } from '../xml/peek-xml.js';
import type { Job, Outcome, Workshop } from './job.js';
import { outputPath } from './output-path.js';
import { parseDrop } from './parse-drop.js';
import { runDrop } from './run-drop.js';
import { Sources } from './sources.js';
import { stageCopy, stageOutputs } from './stage-outputs.js';

/** From a drop's bytes to its staged outputs and its word on books. Whatever goes wrong is the outcome's `failure`. */
export function transformDrop(job: Job, shared: Workshop, ask: Ask): Outcome {
  const workshop = job.trial ? { ...shared, staging: undefined } : shared;
  const sources = new Sources(job.file, workshop, ask);
  const outcome: Outcome = { stamp: NO_FILE, inode: '', hash: '', root: '', parents: [], messages: [] };
  try {
    const stats = statIfThere(job.trial ?? locate(workshop.inbox, job.file));
    if (!stats?.isFile()) return outcome;
    const stamp = stampOf(stats);
    // Should the file not be readable, its stamp stands in for its content.
    Object.assign(outcome, {
      stamp,
      inode: String(stats.ino),
      hash: stamp,
      changedAt: stats.ctimeMs,
      fresh: isFresh(stats),
    });
    const path = job.trial ?? sources.inInbox(job.file);
    if (isXmlName(job.file)) transformXml(job, path, workshop, sources, outcome);
    else copyAsset(job, path, workshop, outcome);
  } catch (error) {
    outcome.failure = toProblem(error, job.file);
    outcome.passing = isSystemError(error instanceof ProblemError ? error.cause : error);
    outcome.dependencies = [];
  }
  if (outcome.dependencies) outcome.dependencies = [...sources.dependencies.values()];
  outcome.lenders = sources.lenders;
  outcome.parents = [...sources.parents].map(([book, { version }]) => [book, version]);
  return outcome;
}

function transformXml(job: Job, path: string, workshop: Workshop, sources: Sources, outcome: Outcome): void {
  const bytes = sources.read(path, 'this file')?.bytes ?? Buffer.alloc(0);
  outcome.hash = hashOf(bytes);
  if (outcome.hash === job.digest) return;

  let drop: ReturnType<typeof parseDrop>;
  try {
    drop = parseDrop(job, bytes, outcome.hash, workshop, sources);
  } catch (error) {
    outcome.root = peekXml(bytes)?.local ?? '';
    outcome.parsedAsOf = sources.changedAt;
    throw error;
  }
  outcome.root = drop.document.root.local;
  outcome.dependencies = [];
  if (drop.digest === job.digest) return;

  const { files, ...said } = runDrop(job, drop, workshop, sources, outcome.messages);
  const { outputs, whereabouts } = stageOutputs(job.file, files, workshop);
  outcome.result = { digest: drop.digest, record: { outputs, ...said }, whereabouts };
}

function copyAsset({ file, digest, recipe }: Job, source: string, workshop: Workshop, outcome: Outcome): void {
  const hash = hashOfFile(source);
  outcome.hash = hash;
  if (hash === digest) return;
  const output = { path: outputPath(file, file), hash };
  const { collation } = recipe;
  outcome.dependencies = [];
  outcome.result = {
    digest: hash,
    record: { outputs: [output], claims: [], collation, warnings: [], fragments: [], verbatim: true },
    whereabouts: [stageCopy(source, output, workshop)],
  };
}

function toProblem(error: unknown, file: string): Problem {
  if (error instanceof ProblemError) return onFile(error.problem, file);
  const failure = (code: string, message: string): Problem => ({ file, severity: 'error', code, message });
  if (isSystemError(error)) return failure('unreadable', `cannot read it, or a file that it needs: ${causeOf(error)}`);
  return failure('transform-error', `cannot transform it: ${messageOf(error)}`);
}
