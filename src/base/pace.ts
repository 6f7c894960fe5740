import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 4;

/** For long synchronous loops: awaiting the function that this gives lets requests through every few milliseconds. */
export function pacer(): () => Promise<void> | undefined {
  let since = performance.now();
  const pause = async (): Promise<void> => {
    await setImmediate();
    since = performance.now();
  };
  return () => (performance.now() - since < SLICE_MS ? undefined : pause());
}
