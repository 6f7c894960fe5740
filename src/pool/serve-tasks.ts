import { readSync, writeFileSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { keepHeapLean } from '../base/heap.js';
import { ProblemError } from '../base/problem.js';
import { CHANNEL, encodeFrame, FrameReader, type ToChild, type ToParent } from './frames.js';

/** Puts a question to the `answer` function that came with the task, and blocks until it is answered. */
export type Ask = <Answer>(question: unknown) => Answer;

export interface ReceivedTask<Input> {
  input: Input;
  ask: Ask;
}

/**
 * The main loop of a pool's child; it ends when the parent hangs up. It is synchronous throughout,
 * because a stylesheet cannot wait for a promise in the middle of `doc()`.
 */
export function serveTasks<Setup, Input, Output>(start: (setup: Setup) => (input: Input, ask: Ask) => Output): never {
  return serveTasksTogether<Setup, Input, Output>((setup) => {
    const perform = start(setup);
    return function* (tasks) {
      for (const { input, ask } of tasks) yield perform(input, ask);
    };
  });
}

/** The same, for work that gains by seeing all the tasks that have come. A throw fails the first that has no output yet. */
export function serveTasksTogether<Setup, Input, Output>(
  start: (setup: Setup) => (tasks: ReceivedTask<Input>[]) => Iterable<Output>,
): never {
  keepHeapLean();
  const perform = start(receive('setup').setup as Setup);
  send({ type: 'ready' });
  flush();
  const tasks: ReceivedTask<Input>[] = [];
  for (;;) {
    while (tasks.length === 0 || received.length > 0) {
      const task: ReceivedTask<Input> = {
        input: receive('task').input as Input,
        ask: (question) => ask(question, tasks.indexOf(task)),
      };
      tasks.push(task);
    }
    const reply = (frame: ToParent): void => {
      tasks.shift();
      send(frame);
      if (performance.now() - sentAt > GATHER_MS) flush();
    };
    try {
      for (const output of perform([...tasks])) reply({ type: 'done', output });
    } catch (error) {
      const problem = error instanceof ProblemError ? error.problem : undefined;
      reply({ type: 'failed', message: error instanceof Error ? error.message : String(error), problem });
    }
  }
}

function ask<Answer>(question: unknown, task: number): Answer {
  send({ type: 'question', question, task });
  const { answer, failure } = receive('answer');
  if (failure !== undefined) throw new Error(failure);
  return answer as Answer;
}

const received: ToChild[] = [];
const reader = new FrameReader<ToChild>();
const decoder = new StringDecoder();
const buffer = Buffer.allocUnsafe(1 << 18);

function receive<Type extends ToChild['type']>(type: Type): Extract<ToChild, { type: Type }> {
  for (;;) {
    const index = received.findIndex((frame) => frame.type === type);
    if (index >= 0) return received.splice(index, 1)[0] as Extract<ToChild, { type: Type }>;
    flush();
    const length = readSync(CHANNEL, buffer);
    if (length === 0) process.exit(0);
    received.push(...reader.read(decoder.write(buffer.subarray(0, length))));
  }
}

/** While tasks are queued, replies are sent in batches this far apart: waking the parent costs more than a reply. */
const GATHER_MS = 25;
let unsent = '';
let sentAt = 0;

function send(frame: ToParent): void {
  unsent += encodeFrame(frame);
}

function flush(): void {
  if (unsent !== '') writeFileSync(CHANNEL, unsent);
  unsent = '';
  sentAt = performance.now();
}
