import type { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import type { Library } from '../library/library.js';
import type { ProcessPool } from '../pool/process-pool.js';
import type { Job, Outcome } from '../transform/job.js';
import type { Recipes } from './recipes.js';
import type { Settings } from './settings.js';
import type { Troubles } from './troubles.js';

export interface DropEvent {
  file: string;
  outcome: 'published' | 'unchanged' | 'failed' | 'removed';
  /** From when it was seen. */
  seconds?: number;
}

export interface PipelineEvents {
  drop: [DropEvent];
  /** A transaction changed these books, and left these drops to be read or run again. */
  commit: [{ books: string[]; redo: string[] }];
  /** The wait for a row of the lock table, in seconds. */
  lock: [number];
}

/** What every stage of the pipeline works with. */
export interface Works {
  settings: Settings;
  /** The process stays up and serves requests, so it works in small steps. Otherwise it makes one pass. */
  watching: boolean;
  library: Library;
  pool: ProcessPool<Job, Outcome>;
  recipes: Recipes;
  troubles: Troubles;
  log: Logger;
  events: EventEmitter<PipelineEvents>;
  /** Aborted when the process is stopping. */
  signal: AbortSignal;
}
