import { MEGABYTE } from '../../base/limits.js';

/** JSON data, with bytes beside it. */
export interface Message<Data = unknown> {
  data: Data;
  bytes?: Uint8Array;
}

/** A piece of a message, or an empty one that asks for the next piece. */
export interface MessagePart {
  more?: boolean;
  bytes: Buffer;
}

export const PART_BYTES: number = MEGABYTE / 4;
export const MESSAGE_BYTES: number = 256 * MEGABYTE;

/**
 * One side of the talk about a job. The two sides take turns to send one part, so however large a file is, a job never
 * has more than `PART_BYTES` in Redis.
 */
export class Conversation {
  readonly #send: (part: MessagePart) => void;
  #unsent: Buffer = Buffer.alloc(0);
  #received: Buffer[] = [];

  constructor(send: (part: MessagePart) => void) {
    this.#send = send;
  }

  say(message: Message): void {
    this.#unsent = encodeMessage(message);
    this.#sendNext();
  }

  /** Gives the other side's message once it is whole. */
  hear({ more, bytes }: MessagePart): Required<Message> | undefined {
    if (this.#unsent.length > 0) return void this.#sendNext();
    this.#received.push(bytes);
    if (!more) return decodeMessage(Buffer.concat(this.#received.splice(0)));
    if (this.#received.length * PART_BYTES >= MESSAGE_BYTES) throw new Error('a message is too large');
    return void this.#sendNext();
  }

  #sendNext(): void {
    const bytes = this.#unsent.subarray(0, PART_BYTES);
    const more = this.#unsent.length > PART_BYTES;
    this.#unsent = more ? this.#unsent.subarray(PART_BYTES) : Buffer.alloc(0);
    this.#send({ more, bytes });
  }
}

export function encodeMessage({ data, bytes }: Message): Buffer {
  return Buffer.concat([Buffer.from(`${JSON.stringify(data)}\n`), ...(bytes ? [bytes] : [])]);
}

export function decodeMessage(encoded: Buffer): { data: unknown; bytes: Buffer } {
  const end = encoded.indexOf('\n');
  return { data: JSON.parse(encoded.toString('utf8', 0, end)), bytes: encoded.subarray(end + 1) };
}
