import { setFlagsFromString } from 'node:v8';

/**
 * Left alone, V8 lets garbage grow to four times the live heap before it collects, in each of our processes.
 * This is no command-line flag, because a V8 that had dropped it would then refuse to start.
 */
export function keepHeapLean(): void {
  setFlagsFromString('--heap-growing-percent=50');
}
