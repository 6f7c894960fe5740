import type { Problem } from '../base/problem.js';

/** The descriptor on which a child and its parent exchange frames, one JSON text a line. */
export const CHANNEL = 3;

/** On a dying child's standard error, from V8 and from the watchdog alike. */
export const OUT_OF_MEMORY = 'out of memory';

export type ToChild =
  | { type: 'setup'; setup: unknown }
  | { type: 'task'; input: unknown }
  | { type: 'answer'; answer?: unknown; failure?: string };

export type ToParent =
  | { type: 'ready' }
  /** `task` counts from the first that has no reply yet. */
  | { type: 'question'; question: unknown; task: number }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; message: string; problem?: Problem };

export function encodeFrame(frame: ToChild | ToParent): string {
  return `${JSON.stringify(frame)}\n`;
}

/** Gathers chunks of text into whole frames. */
export class FrameReader<Frame> {
  #partial = '';

  read(chunk: string): Frame[] {
    const lines = chunk.split('\n');
    lines[0] = this.#partial + lines[0];
    this.#partial = lines.pop() ?? '';
    return lines.map((line): Frame => JSON.parse(line));
  }
}
