import { expect, onTestFinished, test } from 'vitest';
import { ProcessPool } from '../../src/pool/process-pool.js';

/** Lines all of the inputs up in one child. Gives each one's output, or the code of its problem. */
function runInLine(inputs, transformMs = 60_000) {
  const limits = { transformMs, memoryMb: 256 };
  const pool = new ProcessPool({ module: '../test/pool/worker.js', setup: {}, limits, size: 1, line: 10 });
  onTestFinished(() => pool.close());
  const run = (input) => pool.run(input, { file: input, quick: true, answer: (question) => `${question}!` });
  return Promise.all(inputs.map((input) => run(input).catch(({ problem }) => `${problem.code} ${problem.file}`)));
}

test('a question in the middle of a line is answered for the task that asks it', async () => {
  expect(await runInLine(['a', 'ask', 'b'])).toEqual(['a', 'what!', 'b']);
});

test('of a line of tasks, only the one that kills its process fails', async () => {
  expect(await runInLine(['a', 'b', 'die', 'c'])).toEqual(['a', 'b', 'transform-crashed die', 'c']);
});

test('of a line of tasks, only the one that loops is timed out', async () => {
  expect(await runInLine(['a', 'b', 'loop', 'c'], 2000)).toEqual(['a', 'b', 'transform-timeout loop', 'c']);
});
