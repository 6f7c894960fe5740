import { basename, dirname, join, resolve } from 'node:path';
import { statIfThere } from '../base/fs/stamp.js';
import type { Limits } from '../base/limits.js';
import { describeProblem, ProblemError } from '../base/problem.js';
import { escapeControlsInLines } from '../base/text/terminal.js';
import { checkParameters } from '../pipeline/rules/check-parameters.js';
import { ProcessPool } from '../pool/process-pool.js';
import type { PlainJob } from '../transform/run-plainly.js';
import { compileStylesheet } from '../xslt/compile-stylesheet.js';
import { pathBelow } from '../xslt/run/paths.js';
import type { CompiledStylesheet } from '../xslt/stylesheet.js';
import { BUILT_IN, fileOf } from '../xslt/uris.js';
import { printError, printProblems } from './print.js';

export interface TransformCommandOptions extends Pick<PlainJob, 'allowRead' | 'catalogs' | 'data'> {
  /** A path, or `catchword:NAME.xsl`. */
  stylesheet: string;
  /** The folder that stands for the inbox, where that is not the file's own. */
  inbox?: string;
  out: string;
  /** The name of the template, or the mode, to start with. */
  template?: string;
  mode?: string;
  params: Record<string, string>;
  xinclude: boolean;
  /** The folder for compiled stylesheets. */
  cache: string;
  limits: Limits;
}

/** A compile that takes longer than this says what is going on. */
const SLOW_COMPILE_MS = 5000;

/** Runs a stylesheet on one file, as a plain processor would, and gives the exit status. */
export async function transform(source: string | undefined, options: TransformCommandOptions): Promise<number> {
  // With no source, problems name the stylesheet.
  const file = source ?? join(options.inbox ?? dirname(options.stylesheet), basename(options.stylesheet));
  const { inbox = dirname(file), params, limits, template, mode } = options;
  const start = { template, mode, withoutSource: source === undefined };
  const inInbox = pathBelow(inbox, file);
  const usageError = findUsageError(source, options);
  if (usageError || inInbox === undefined) {
    printError(usageError ?? `Cannot find ${file} under ${inbox}; give --inbox a folder that holds it`);
    return 2;
  }
  const pool = new ProcessPool<PlainJob, string>({ module: 'transform/plain-worker.js', setup: {}, limits, size: 1 });
  try {
    pool.warm();
    const stylesheet = await compile(options);
    if (stylesheet.parameters) printProblems(checkParameters({ params }, stylesheet.parameters));
    const job: PlainJob = { ...options, inbox, file: inInbox, stylesheet, start };
    const principal = await pool.run(job, { file, answer: printMessage });
    await new Promise((done) => process.stdout.write(principal, 'base64', done));
    return 0;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    printError(describeProblem(error.problem));
    return 1;
  } finally {
    await pool.close();
  }
}

function findUsageError(file: string | undefined, options: TransformCommandOptions): string | undefined {
  const { stylesheet, out, template, mode } = options;
  if (template !== undefined && mode !== undefined) return 'Give --template or --mode, not both';
  if (file === undefined && !template) return 'Give the file to transform, or a --template to start with';
  if (file !== undefined && !statIfThere(file)?.isFile()) return `Cannot find the file ${file}`;
  if (!statIfThere(fileOf(stylesheet))?.isFile()) return `Cannot find the stylesheet ${stylesheet}`;
  return statIfThere(out)?.isFile() ? `Cannot write under ${out}, which is a file; give --out a folder` : undefined;
}

async function compile({
  stylesheet,
  params,
  catalogs,
  cache,
  limits,
}: TransformCommandOptions): Promise<CompiledStylesheet> {
  const name = stylesheet.startsWith(BUILT_IN) ? stylesheet : resolve(stylesheet);
  const notice = setTimeout(() => {
    if (process.stderr.isTTY) printError(`Compiling ${stylesheet}; later runs will find it in the cache`);
  }, SLOW_COMPILE_MS);
  try {
    return await compileStylesheet(name, {
      cache,
      params,
      catalogs,
      timeoutMs: limits.compileMs,
      memoryMb: limits.memoryMb,
    });
  } finally {
    clearTimeout(notice);
  }
}

/** An `xsl:message` keeps its lines. */
function printMessage(text: string): void {
  process.stderr.write(escapeControlsInLines(text.endsWith('\n') ? text : `${text}\n`));
}
