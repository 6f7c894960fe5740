import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { Conversation, PART_BYTES } from '../../src/remote/redis/conversation.js';

test.each([0, PART_BYTES - 5, PART_BYTES - 4, 3 * PART_BYTES])(
  'a message with %d bytes goes there and back, with one bounded part under way at a time',
  (size) => {
    const underWay = [];
    const sides = [0, 1].map((side) => new Conversation((part) => underWay.push({ to: 1 - side, part })));
    const pass = (from, message) => {
      sides[from].say(message);
      for (;;) {
        expect(underWay).toHaveLength(1);
        const { to, part } = underWay.pop();
        expect(part.bytes.length).toBeLessThanOrEqual(PART_BYTES);
        const heard = sides[to].hear(part);
        if (heard) return heard;
      }
    };
    const bytes = randomBytes(size);
    const echo = pass(1, pass(0, { data: '\n', bytes }));
    expect(echo.data).toBe('\n');
    expect(bytes.equals(echo.bytes)).toBe(true);
  },
);
