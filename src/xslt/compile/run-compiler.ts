import { execFile } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { MEGABYTE } from '../../base/limits.js';
import { PACKAGE_ROOT } from '../../base/package-root.js';
import { ProblemError } from '../../base/problem.js';
import { OUT_OF_MEMORY } from '../../pool/frames.js';
import { SUPPORT } from '../dialects/signals.js';
import type { ProgramFacts } from '../program.js';
import type { Rewritten } from '../rewrite/rewrite-stylesheet.js';
import { withPlainPaths } from '../uris.js';

export interface CompilerLimits {
  timeoutMs: number;
  memoryMb: number;
  signal?: AbortSignal;
}

interface Failure extends Error {
  killed?: boolean;
  stderr?: string;
}

/** What Node itself takes, beside the memory that a compile is allowed. */
const RUNTIME_MB = 96;
const EXPORT = 'export.json';

/** Compiles the rewritten modules in `folder`, a real path, and gives the engine's compiled form. */
export async function runCompiler(
  { files, facts }: Rewritten,
  folder: string,
  limits: CompilerLimits,
): Promise<Buffer> {
  for (const [name, text] of files) await writeFile(join(folder, name), text);
  const preload = (module: string): string => `--import=${pathToFileURL(join(PACKAGE_ROOT, 'dist', module))}`;
  const args = [
    '--disallow-code-generation-from-strings',
    `--max-old-space-size=${limits.memoryMb}`,
    preload('pool/watchdog.js'),
    preload('xslt/compile/compiler-hooks.js'),
    createRequire(import.meta.url).resolve('xslt3/xslt3.js'),
    `-xsl:${[...files.keys()][0]}`,
    `-export:${EXPORT}`,
    '-nogo',
  ];
  const env = {
    WATCHDOG_PARENT: String(process.pid),
    WATCHDOG_BYTES: String((limits.memoryMb + RUNTIME_MB) * MEGABYTE),
  };
  const { timeoutMs: timeout, signal } = limits;
  const options = { cwd: folder, env, timeout, signal, killSignal: 'SIGKILL', maxBuffer: 64 * MEGABYTE } as const;
  await promisify(execFile)(process.execPath, args, options).catch((failure: Failure) => {
    signal?.throwIfAborted();
    throw explain(failure, facts, limits);
  });
  return readFile(join(folder, EXPORT));
}

function explain({ killed, stderr = '', message }: Failure, facts: ProgramFacts, limits: CompilerLimits): ProblemError {
  const place = { file: facts.name };
  if (killed) {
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
  return new ProblemError('stylesheet-error', plain.replace(/\s+/g, ' ').trim().slice(0, 1000) || message, {
    file: facts.modules[label] ?? facts.name,
    ...(line && { line: Number(line) }),
  });
}
