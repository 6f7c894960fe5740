import { serveTasks } from '../pool/serve-tasks.js';
import { type PlainJob, runPlainly } from './run-plainly.js';

// Each message goes out as a question, so that it is seen at once, also where the run never ends.
serveTasks<unknown, PlainJob, string>(() => (job, ask) => Buffer.from(runPlainly(job, ask)).toString('base64'));
