import { serveTasks } from '../pool/serve-tasks.js';
import { type PlainJob, runPlainly } from './run-plainly.js';

// Each message is sent through `ask`, so that it is shown at once, even if the run never ends.
serveTasks<unknown, PlainJob, string>(() => (job, ask) => Buffer.from(runPlainly(job, ask)).toString('base64'));
