// What a worker and a service say to each other about one job. The worker asks, and the service answers.
import type { Limits } from '../base/limits.js';
import type { Problem } from '../base/problem.js';
import type { Dependency } from '../toc/record.js';
import type { TransformJob, TransformResult } from '../transform/job.js';
import type { StampedDependency } from '../transform/sources.js';
import type { Area, RunFiles } from '../xslt/stylesheet.js';

/** All that a BullMQ job holds besides its id. A worker gets the rest by claiming it. */
export interface JobData {
  service: string;
}

export type WorkerRequest =
  /** Answered with a RemoteTask. */
  | { type: 'claim' }
  /** Answered with the bytes of a file that the last answer named. */
  | { type: 'fetch'; hash: string }
  /** Answered with a ReadAnswer. */
  | { type: 'read'; read: RemoteRead }
  /** The bytes of the outputs come with it, one after another. */
  | { type: 'done'; result: TransformResult; sizes: number[] }
  /** The worker is to blame, and not the drop. */
  | { type: 'failed'; reason: string };

/** Its files are named by hash. In a worker's child, they are paths in that worker's cache. */
export interface RemoteTask {
  job: TransformJob;
  drop: string;
  /** The compiled form of the job's stylesheet. */
  stylesheet?: string;
  limits: Limits;
  roots: RunFiles['roots'];
  timeZone: string;
}

/** A call to the service's `DiskSources`, or to what that gives. */
export type RemoteRead =
  | { call: 'fromInbox'; stage: Dependency['stage']; path: string }
  | { call: 'inInbox' | 'dropAt' | 'askHistory' | 'library'; path: string }
  | { call: 'askEntitySources' }
  | { call: 'list'; area: Exclude<Area, 'lookup'>; path: string }
  | { call: 'readLookup' | 'listLookup'; path: string; program: string }
  | { call: 'resolveEntity'; stage: Dependency['stage']; publicId?: string; systemId: string }
  | { call: 'resolveUri' | 'covers' | 'open'; stage: Dependency['stage']; target: string };

export interface ReadAnswer {
  value?: unknown;
  /** In place of `value`, where that is a file's bytes. It is named as a RemoteTask's files are. */
  file?: string;
  /** In place of both, where the read is refused. */
  problem?: Problem;
  /** What the read has added to the members of `Sources` with these names. */
  dependencies: [string, StampedDependency][];
  otherCase: [string, string][];
}
