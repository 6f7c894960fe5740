import { SettingError } from '../base/errors.js';
import type { AllSettings } from '../config/load-settings.js';
import { logProblem } from '../pipeline/status/service-problems.js';
import { RedisAddress } from '../remote/redis/address.js';
import { stayConnected } from '../remote/redis/stay-connected.js';
import { JobRunner } from '../remote/worker/job-runner.js';
import { takeJobs } from '../remote/worker/take-jobs.js';
import { openLog } from './log.js';
import { whenStopped } from './stop-signal.js';

/** Runs transforms for the services on one Redis until it is stopped, and then finishes those in hand. */
export async function runWorker({ redis, remoteOnly, workers, logLevel, warnings = [] }: AllSettings): Promise<number> {
  if (!redis) throw new SettingError('a worker needs --redis, with the URL that its service has');
  if (remoteOnly) throw new SettingError('--workers must be 1 or more for a worker');
  const stop = new AbortController();
  const stopped = whenStopped();
  const log = await openLog(logLevel, process.stdout);
  for (const problem of warnings) logProblem(log, problem);
  void stopped.then((signal) => {
    log.info('stopping on %s', signal);
    stop.abort();
  });
  const address = new RedisAddress(redis);
  const runner = new JobRunner(workers, log);
  let lastCause: string | undefined;
  await stayConnected({
    address,
    role: 'worker',
    slots: workers,
    signal: stop.signal,
    onSession: (session) => {
      lastCause = undefined;
      log.info('taking jobs of release %s from %s, %d at once', session.self.release, String(address), workers);
      return takeJobs(session, runner);
    },
    onFailure: (cause) => {
      if (cause !== lastCause) log.warn('cannot use Redis at %s: %s; trying again', String(address), cause);
      lastCause = cause;
    },
  }).finally(() => runner.close());
  return 0;
}
