// Loaded into a child process with `--import`. A stylesheet that loops holds the main thread for good,
// so it takes a second thread to notice that the parent has died or that memory has run past the limit.
import { writeSync } from 'node:fs';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { OUT_OF_MEMORY } from './frames.js';

interface WatchdogOptions {
  parent: number;
  bytes: number;
}

if (isMainThread) {
  const orders: WatchdogOptions = {
    parent: Number(process.env.WATCHDOG_PARENT ?? process.ppid),
    bytes: Number(process.env.WATCHDOG_BYTES ?? Number.POSITIVE_INFINITY),
  };
  new Worker(new URL(import.meta.url), { execArgv: [], workerData: orders }).unref();
} else {
  const { parent, bytes }: WatchdogOptions = workerData;
  setInterval(() => {
    const orphaned = process.ppid !== parent;
    if (!orphaned && process.memoryUsage.rss() <= bytes) return;
    if (!orphaned) writeSync(2, `${OUT_OF_MEMORY}\n`);
    process.kill(process.pid, 'SIGKILL');
  }, 100);
}
