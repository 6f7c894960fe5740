import type { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import type { TaskPool } from '../pool/process-pool.js';
import type { Store } from '../store/store.js';
import type { TransformJob, TransformResult } from '../transform/job.js';
import type { RuleSet } from './rules/rule-set.js';
import type { Settings } from './settings.js';
import type { ServiceProblems } from './status/service-problems.js';

export interface DropEvent {
  file: string;
  status: 'published' | 'unchanged' | 'failed' | 'removed';
  /** From when it was seen. */
  seconds?: number;
}

export interface PipelineEvents {
  drop: [DropEvent];
  /** The wait for a row of the lock table, in seconds. */
  lock: [number];
}

/** What every stage of the pipeline works with. */
export interface PipelineContext {
  settings: Settings;
  /** The process stays up and serves requests, so it works in small steps. Otherwise it makes one pass. */
  watching: boolean;
  store: Store;
  pool: TaskPool<TransformJob, TransformResult>;
  ruleSet: RuleSet;
  serviceProblems: ServiceProblems;
  log: Logger;
  events: EventEmitter<PipelineEvents>;
  /** Aborted when the process is stopping. */
  signal: AbortSignal;
}
