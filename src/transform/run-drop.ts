import { bookOfParent } from '../base/names.js';
import { onFile, type Problem, unlessProblem } from '../base/problem.js';
import type { DropRecord } from '../toc/record.js';
import { markRepeatedIds } from '../toc/repeated-ids.js';
import type { ReadResult } from '../xml/read-options.js';
import { runStylesheet } from '../xslt/run-stylesheet.js';
import type { RunRequest, RunResult, Serialized } from '../xslt/stylesheet.js';
import { checkEntities } from './checks/check-entities.js';
import { checkFragments, checkStillChapter } from './checks/check-foreign.js';
import { checkRequired } from './checks/check-required.js';
import { findAttachments } from './find-attachments.js';
import type { RunWithoutParents, TransformJob, WorkerConfig } from './job.js';
import { collectFiles } from './outputs/collect-files.js';
import type { OutputFile } from './outputs/stage-outputs.js';
import type { ParsedDrop } from './parse-drop.js';
import { readContribution } from './read-contribution.js';
import type { Sources } from './sources.js';
import type { RunSteps } from './steps.js';

const MAX_MESSAGES = 1000;
const MAX_MESSAGE_LENGTH = 4000;

/** Runs a drop's stylesheet, and sorts its results into files to publish and contributions to books. */
export function* runDrop(
  job: TransformJob,
  { document, stylesheet, digest }: ParsedDrop,
  { limits }: WorkerConfig,
  sources: Sources,
  messages: string[],
): RunSteps<Omit<DropRecord, 'outputs'> & { files: OutputFile[] }> {
  const { file, options } = job;
  const raised = new Map<string, Problem>();
  const request = (withParents: boolean): RunRequest => ({
    stylesheet,
    source: document,
    file,
    params: { ...options.params, file },
    files: sources.forRun(withParents),
    limits,
    onMessage: (text) => {
      if (withParents && messages.length < MAX_MESSAGES) messages.push(text.slice(0, MAX_MESSAGE_LENGTH));
    },
    onWarning: (problem) => {
      const message = problem.message.slice(0, MAX_MESSAGE_LENGTH);
      if (withParents && raised.size < MAX_MESSAGES) raised.set(`${problem.code} ${message}`, { ...problem, message });
    },
  });
  const result = yield request(true);
  const { files, verbatim } = collectFiles(file, document, result);
  const paths = new Set(files.map(({ path }) => path));
  const parentResults = parentsIn(result).map(({ book, serialized }) =>
    readContribution(serialized, { file, book, paths, parent: sources.parents.get(book)?.xml }),
  );
  const contributions = parentResults.map(({ contribution }) => contribution);
  if (!options.stylesheet || stylesheet.builtIns.length > 0) {
    for (const { entries } of contributions) markRepeatedIds(entries, document.text);
  }
  checkStillChapter(job, document, contributions, sources);

  // A stylesheet that copies the parent's title where there is one gives no title of its own, and the first
  // chapter would then name the book for all. So it is run again with no parent to copy, for its own metadata.
  if (parentResults.some(({ copied }) => copied)) {
    const runWithoutParents = (): RunWithoutParents['books'] =>
      parentsIn(unlessProblem(() => runStylesheet(request(false)))).flatMap(
        ({ book, serialized }) =>
          unlessProblem(() => readContribution(serialized, { file, book, paths }))?.contribution ?? [],
      );
    const earlier = job.withoutParents?.digest === digest ? job.withoutParents.books : undefined;
    for (const { book, metadata } of earlier ?? runWithoutParents()) {
      for (const contribution of contributions)
        if (contribution.book === book) contribution.metadata = { ...metadata, ...contribution.metadata };
    }
  }

  const warnings = checkEntities(file, document, { contributions, verbatim }, sources);
  const fragments = [...new Set([...fragmentsOf(document), ...parentResults.flatMap((one) => one.fragments)])];
  const optional = [...optionalIn(document), ...parentResults.flatMap((one) => one.optional)];
  const reused = parentResults.flatMap((one) => one.reused);
  const requirements = parentResults.flatMap((one) => one.requirements);
  const { warnings: unmet, ...required } = checkRequired(file, requirements, contributions, sources);
  return {
    files,
    contributions,
    collation: options.collation,
    warnings: [
      ...warnings.map((problem) => onFile(problem, file)),
      ...parentResults.flatMap((parentResult) => parentResult.warnings),
      ...raised.values(),
      ...unmet,
    ],
    fragments,
    optional: optional.length > 0 ? optional : undefined,
    reused: reused.length > 0 ? reused : undefined,
    attachments: findAttachments(files[0]?.path ?? file, document, contributions),
    ...required,
    verbatim,
    omitsUnlisted: options.params.unlisted === 'omit' || undefined,
    declared: document.declared.length > 0 ? document.declared : undefined,
    root: { local: document.root.local, uri: document.root.uri },
    fragmentRoots: checkFragments(job, document, fragments, sources),
  };
}

function parentsIn(result: RunResult | undefined): { book: string; serialized: Serialized }[] {
  return (result?.documents ?? []).flatMap((serialized) => {
    const book = bookOfParent(serialized.path.normalize('NFC'));
    return book === undefined ? [] : { book, serialized };
  });
}

function optionalIn({ inclusions }: ReadResult): string[] {
  return inclusions.filter(({ hasFallback }) => hasFallback).map(({ path }) => path.normalize('NFC'));
}

/** The included files that are fragments. One with the drop's own root name, of which only a piece is included, is not. */
function fragmentsOf({ inclusions, root }: ReadResult): string[] {
  return inclusions
    .filter(({ how, root: its }) => how === 'whole' || how === 'text' || (how === 'piece' && its !== root.local))
    .map(({ path }) => path.normalize('NFC'));
}
