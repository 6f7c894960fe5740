import { serveTasks } from '../pool/serve-tasks.js';
import type { Job, Outcome, Workshop } from './job.js';
import { transformDrop } from './transform-drop.js';

serveTasks<Workshop, Job, Outcome>((workshop) => (job, ask) => transformDrop(job, workshop, ask));
