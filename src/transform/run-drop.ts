import { bookOfParent } from '../base/names.js';
import { onFile, type Problem, ProblemError } from '../base/problem.js';
import { divisionsOf } from '../toc/entry.js';
import type { Claim, DropRecord } from '../toc/record.js';
import type { ReadResult } from '../xml/reading.js';
import { runStylesheet } from '../xslt/run-stylesheet.js';
import type { RunResult, Serialized } from '../xslt/stylesheet.js';
import { collectFiles } from './collect-files.js';
import type { Job, Workshop } from './job.js';
import type { ParsedDrop } from './parse-drop.js';
import { readClaim } from './read-claim.js';
import type { Sources } from './sources.js';
import type { OutputFile } from './stage-outputs.js';

const MOST_MESSAGES = 1000;
const LONGEST_MESSAGE = 4000;

/** Runs a drop's stylesheet, and sorts its results into files to publish and words on books. */
export function runDrop(
  { file, recipe }: Job,
  { document, stylesheet }: ParsedDrop,
  { limits }: Workshop,
  sources: Sources,
  messages: string[],
): Omit<DropRecord, 'outputs'> & { files: OutputFile[] } {
  const run = (withParents: boolean): RunResult =>
    runStylesheet({
      stylesheet,
      source: document,
      file,
      params: { ...recipe.params, file },
      files: sources.forRun(withParents),
      limits,
      onMessage: (text) => {
        if (withParents && messages.length < MOST_MESSAGES) messages.push(text.slice(0, LONGEST_MESSAGE));
      },
    });
  const result = run(true);
  const { files, verbatim } = collectFiles(file, document, result);
  const paths = new Set(files.map(({ path }) => path));
  const words = parentsIn(result).map(({ book, word }) =>
    readClaim(word, { file, book, paths, parent: sources.parents.get(book)?.xml }),
  );
  const claims = words.map(({ claim }) => claim);

  // A stylesheet that copies the parent's title where there is one has not said what it would call the book.
  // Left at that, the first chapter would decide for all, so it is asked again with no parent to copy.
  if (words.some(({ copied }) => copied)) {
    for (const { book, word } of parentsIn(tryTo(() => run(false)))) {
      const own = tryTo(() => readClaim(word, { file, book, paths }))?.claim.head;
      for (const claim of claims) if (claim.book === book) claim.head = { ...own, ...claim.head };
    }
  }

  const warnings = [...document.warnings, ...tolerateEntities(document, claims, verbatim)];
  return {
    files,
    claims,
    collation: recipe.collation,
    warnings: [...warnings.map((problem) => onFile(problem, file)), ...words.flatMap((word) => word.warnings)],
    fragments: [...new Set([...fragmentsOf(document), ...words.flatMap((word) => word.fragments)])],
    verbatim,
  };
}

function parentsIn(result: RunResult | undefined): { book: string; word: Serialized }[] {
  return (result?.documents ?? []).flatMap((word) => {
    const book = bookOfParent(word.path.normalize('NFC'));
    return book === undefined ? [] : { book, word };
  });
}

function tryTo<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** An unknown entity is lost text, and so an error; but one missing version file must not cost a book its order. */
function tolerateEntities({ unknownEntities }: ReadResult, claims: Claim[], verbatim: boolean): Problem[] {
  const [first] = unknownEntities;
  if (!first) return [];
  const lists = ({ entries }: Claim): boolean =>
    entries.flatMap((entry) => divisionsOf(entry)).some((one) => one.lists);
  const isMaster = claims.some((claim) => claim.role === 'master' && (verbatim || lists(claim)));
  if (!isMaster) throw new ProblemError(first.code, first.message, first);
  return unknownEntities.map((problem) => ({ ...problem, severity: 'warning' }));
}

/** Quoting a piece of a document of its own kind does not make that one a fragment. */
function fragmentsOf({ inclusions, root }: ReadResult): string[] {
  return inclusions
    .filter((inclusion) => inclusion.how !== 'listed' && (inclusion.how !== 'piece' || inclusion.root !== root.local))
    .map(({ path }) => path.normalize('NFC'));
}
