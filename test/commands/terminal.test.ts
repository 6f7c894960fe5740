import { PassThrough } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { openLog } from '../../src/commands/log.js';
import { catchword } from '../support/catchword.js';
import { makeSite } from '../support/site.js';

const NAME = 'é\n\u001b[2J\u009b\u202e.xml';
const ESCAPED = 'é\\n\\u001b[2J\\u009b\\u202e.xml';

test.each([true, false])('the log escapes control characters (on a terminal: %s)', async (isTTY) => {
  let text = '';
  const stream = Object.assign(new PassThrough(), { isTTY }).on('data', (chunk) => {
    text += chunk;
  });
  (await openLog('info', stream)).info({ file: NAME }, 'published %s', NAME);
  await vi.waitFor(() => expect(text).toContain(`published ${ESCAPED}`));
  if (!isTTY) expect(JSON.parse(text).file).toBe(NAME);
});

test('so do reports, JSON and errors', async () => {
  const cwd = makeSite({ [NAME]: '<document/>' }).root;
  expect((await catchword(['build'], { cwd })).stderr).toContain(`${ESCAPED}: error: `);
  const { stdout } = await catchword(['build', '--json'], { cwd });
  expect([stdout.includes(ESCAPED), JSON.parse(stdout).problems[0].file]).toEqual([true, NAME]);
  for (const args of [
    ['inspect', NAME],
    ['transform', NAME, '--stylesheet', 'catchword:split.xsl'],
  ]) {
    expect((await catchword(args, { cwd })).stderr).toContain(ESCAPED);
  }
});
