import { serveTasksTogether } from '../pool/serve-tasks.js';
import type { TransformJob, TransformResult, WorkerConfig } from './job.js';
import { transformMany } from './transform-many.js';

// Only an error's message leaves this process, and each doc-available() that finds nothing would pay for two traces.
Error.stackTraceLimit = 0;

serveTasksTogether<WorkerConfig, TransformJob, TransformResult>((config) => (tasks) => transformMany(tasks, config));
