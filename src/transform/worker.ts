import { serveTasks } from '../pool/serve-tasks.js';
import type { TransformJob, TransformResult, WorkerConfig } from './job.js';
import { transformDrop } from './transform-drop.js';

serveTasks<WorkerConfig, TransformJob, TransformResult>((config) => (job, ask) => transformDrop(job, config, ask));
