import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ProblemError } from '../../base/problem.js';
import { OUT_OF_MEMORY } from '../../pool/frames.js';
import { SUPPORT } from '../dialects/signals.js';
import type { ProgramFacts } from '../program.js';
import type { Rewritten } from '../rewrite/rewrite-stylesheet.js';
import { withPlainPaths } from '../uris.js';
import { type CompilerLimits, type CompilerResult, runCommand } from './warm-compilers.js';

const OUTPUT = 'output';
const ARGUMENTS = { compile: [`-export:${OUTPUT}`, '-nogo'], run: ['-it', `-o:${OUTPUT}`] };

/**
 * Stages the rewritten modules in `folder`, a real path. `compile` gives the engine's compiled form, and `run` the
 * result of the initial template.
 */
export async function runCompiler(
  { files, facts }: Rewritten,
  purpose: keyof typeof ARGUMENTS,
  folder: string,
  limits: CompilerLimits,
): Promise<Buffer> {
  for (const [name, text] of files) await writeFile(join(folder, name), text);
  // The confined engine may fill this file, but not make it.
  await writeFile(join(folder, OUTPUT), '');
  const result = await runCommand({ folder, args: [`-xsl:${[...files.keys()][0]}`, ...ARGUMENTS[purpose]] }, limits);
  if (result.failed) throw explain(result, facts, limits);
  return readFile(join(folder, OUTPUT));
}

function explain(
  { timedOut, report: stderr }: CompilerResult,
  facts: ProgramFacts,
  limits: CompilerLimits,
): ProblemError {
  const place = { file: facts.name };
  if (timedOut) {
    const text = `compiling ran past the limit of ${limits.timeoutMs / 1000} s; raise --compile-timeout`;
    return new ProblemError('compile-timeout', text, place);
  }
  if (stderr.includes(OUT_OF_MEMORY)) {
    const text = `compiling needed more than the memory limit of ${limits.memoryMb} MB; raise --transform-memory`;
    return new ProblemError('stylesheet-error', text, place);
  }
  const report = stderr.slice(Math.max(0, stderr.search(/^Error/m))).replace(/Failed to compile stylesheet\s*$/, '');
  const [, line, label = ''] = / on line (\d+) in (?:\S*\/)?([^\s/]+?):?(?:\s|$)/.exec(report) ?? [];
  const text = withPlainPaths(report.replace(/ on line \d+ in \S+?(?=:?(\s|$))/g, '').replace(/^Error /, ''));
  // An expression that was rewritten is not one that the user would know.
  const plain = text.includes(SUPPORT) ? text.replace(/ \{.*\}(?=:)/s, '') : text;
  return new ProblemError(
    'stylesheet-error',
    plain.replace(/\s+/g, ' ').trim().slice(0, 1000) || 'it does not compile',
    {
      file: facts.modules[label] ?? facts.name,
      ...(line && { line: Number(line) }),
    },
  );
}
