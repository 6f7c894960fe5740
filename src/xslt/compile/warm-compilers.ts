import { type ChildProcess, fork } from 'node:child_process';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MEGABYTE } from '../../base/limits.js';
import { PACKAGE_ROOT } from '../../base/package-root.js';
import type { Command, CommandResult } from './compiler-process.js';

export interface CompilerLimits {
  timeoutMs: number;
  memoryMb: number;
  signal?: AbortSignal;
}

export interface CompilerResult extends CommandResult {
  timedOut?: boolean;
}

interface Compiler {
  child: ChildProcess;
  memoryMb: number;
  /** Ends it, while it is idle. */
  timer?: NodeJS.Timeout;
}

/** What Node itself takes, beside the memory that a compile is allowed. */
const RUNTIME_MB = 96;
/** Someone who edits a stylesheet saves it again within this time. */
const WARM_MS = 600_000;
/** A process that holds more has compiled something so large that its start is no part of the cost. */
const KEPT_BYTES = 500 * MEGABYTE;

const idle = new Set<Compiler>();

/** Runs the xslt3 command in a confined process, which is kept for the next compile. */
export async function runCommand(command: Command, limits: CompilerLimits): Promise<CompilerResult> {
  limits.signal?.throwIfAborted();
  const compiler = take(limits.memoryMb);
  const result = await perform(compiler.child, command, limits);
  if (compiler.child.connected && !result.timedOut && result.bytes <= KEPT_BYTES) keep(compiler);
  else end(compiler);
  limits.signal?.throwIfAborted();
  return result;
}

function perform(child: ChildProcess, command: Command, limits: CompilerLimits): Promise<CompilerResult> {
  return new Promise((resolve) => {
    let report = '';
    let timedOut = false;
    const remember = (words: string | Error): void => {
      report = `${report}${words}`.slice(0, 16_000);
    };
    const kill = (): boolean => child.kill('SIGKILL');
    const timer = setTimeout(() => {
      timedOut = kill();
    }, limits.timeoutMs);
    const finish = (result: CommandResult): void => {
      clearTimeout(timer);
      limits.signal?.removeEventListener('abort', kill);
      child.off('message', finish).off('close', died).off('error', remember).stderr?.off('data', remember);
      resolve({ ...result, timedOut });
    };
    const died = (code: number | null, signal: string | null): void =>
      finish({ failed: true, report: report || `the compiler ended with ${signal ?? `status ${code}`}`, bytes: 0 });
    limits.signal?.addEventListener('abort', kill);
    child.on('message', finish).on('close', died).on('error', remember).stderr?.on('data', remember);
    if (child.connected) child.send(command);
  });
}

function take(memoryMb: number): Compiler {
  const compiler = [...idle].find((each) => each.memoryMb === memoryMb && each.child.connected) ?? start(memoryMb);
  idle.delete(compiler);
  clearTimeout(compiler.timer);
  hold(compiler.child, 'ref');
  return compiler;
}

function keep(compiler: Compiler): void {
  hold(compiler.child, 'unref');
  compiler.timer = setTimeout(end, WARM_MS, compiler).unref();
  idle.add(compiler);
}

function end(compiler: Compiler): void {
  idle.delete(compiler);
  compiler.child.kill('SIGKILL');
}

/** An idle compiler does not keep this process alive, and ends when it does. */
function hold(child: ChildProcess, how: 'ref' | 'unref'): void {
  for (const handle of [child, child.channel, child.stderr as Socket | null]) handle?.[how]();
}

function start(memoryMb: number): Compiler {
  const dist = join(PACKAGE_ROOT, 'dist');
  const child = fork(join(dist, 'xslt/compile/compiler-process.js'), {
    execArgv: [
      '--disallow-code-generation-from-strings',
      `--max-old-space-size=${memoryMb}`,
      `--import=${pathToFileURL(join(dist, 'pool/watchdog.js'))}`,
    ],
    env: { WATCHDOG_PARENT: String(process.pid), WATCHDOG_BYTES: String((memoryMb + RUNTIME_MB) * MEGABYTE) },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  // An error of an idle one means that it has died, which `take` sees.
  child.on('error', () => {}).stderr?.setEncoding('utf8');
  return { child, memoryMb };
}
