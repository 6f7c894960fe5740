import { serveTasksTogether } from '../pool/serve-tasks.js';
import type { TransformJob, TransformResult, WorkerConfig } from './job.js';
import { transformMany } from './transform-many.js';

serveTasksTogether<WorkerConfig, TransformJob, TransformResult>((config) => (tasks) => transformMany(tasks, config));
