import { messageOf } from '../../base/errors.js';
import { isFresh, stampOf, statIfThere } from '../../base/fs/stamp.js';
import { hashOf } from '../../base/hash.js';
import type { TaskOptions } from '../../pool/child.js';
import type { Question, TransformJob, TransformResult, WorkerConfig } from '../../transform/job.js';
import { DiskSources } from '../../transform/sources.js';
import type { ReadAnswer, RemoteRead, RemoteTask, WorkerRequest } from '../protocol.js';
import type { Message } from '../redis/conversation.js';
import { acceptResult, type KnownRun } from './accept-result.js';
import { compiledFileOf } from './compiled-files.js';
import { ReadAnswerer } from './read-answerer.js';

/** How a job ends. Only one that is `done` has a result. */
export type RemoteEnding =
  | { status: 'done'; result: TransformResult }
  /** Its worker or Redis went away. Another worker may do it. */
  | { status: 'lost' }
  /** The service must do it. `fault` is the worker's, unless the drop fails there too. */
  | { status: 'returned'; fault?: string };

/** Each read costs the service a round trip, so a run with this many is cheaper in a local child. */
const MOST_READS = 1000;
const TIME_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** The service's side of one transform on a worker. The drop is read when the worker claims the job. */
export class RemoteRun {
  readonly #known: Omit<KnownRun, 'drop'> & { sources: DiskSources };
  readonly #reads: ReadAnswerer;
  #drop: KnownRun['drop'] | undefined;
  #readCount = 0;
  /** The files of the last answer, by hash. The worker can fetch no others. */
  #offered = new Map<string, Uint8Array>();

  constructor(job: TransformJob, { answer }: TaskOptions, config: WorkerConfig) {
    const ask = <Answer>(question: unknown): Answer => {
      if ('parent' in (question as Question)) throw new Error('a run that reads a parent stays local');
      return answer?.(question as never) as Answer;
    };
    const sources = new DiskSources(job.file, config, ask);
    this.#known = { job, config, sources };
    this.#reads = new ReadAnswerer(job, sources);
  }

  /** Gives the reply to a request, or else the job's end. Throws where the run cannot go on remotely. */
  handle(request: WorkerRequest, bytes: Uint8Array): Message | RemoteEnding {
    if (request.type === 'fetch') return { data: {}, bytes: this.#offered.get(request.hash) };
    this.#offered = new Map();
    if (request.type === 'failed') return { status: 'returned', fault: String(request.reason) };
    if (!this.#drop) return { data: this.#describeTask() };
    if (request.type === 'read') return { data: this.#answer(request.read) };
    if (request.type !== 'done') throw new Error('the job is claimed already');
    try {
      // A failure is found again by the service, so that no problem on a drop comes from a worker's machine.
      const { failure, transient } = request.result;
      if (failure) return { status: 'returned', fault: transient ? failure.message : undefined };
      const run = { ...this.#known, drop: this.#drop };
      return { status: 'done', result: acceptResult(run, request.result, request.sizes, bytes) };
    } catch (error) {
      return { status: 'returned', fault: `its result was refused: ${messageOf(error)}` };
    }
  }

  #describeTask(): RemoteTask {
    const { job, config, sources } = this.#known;
    const path = sources.inInbox(job.file);
    const stats = statIfThere(path);
    if (!stats?.isFile()) throw new Error('the drop is gone');
    const { bytes, hash } = sources.readDrop(path);
    this.#drop = {
      stamp: stampOf(stats),
      inode: String(stats.ino),
      hash,
      changedAt: stats.ctimeMs,
      fresh: isFresh(stats),
    };
    const compiled = job.options.stylesheet && compiledFileOf(job.options.stylesheet);
    return {
      job,
      drop: this.#offer(bytes, hash),
      stylesheet: compiled && this.#offer(compiled.bytes, compiled.hash),
      limits: config.limits,
      roots: { inbox: sources.view.root, library: config.library },
      timeZone: TIME_ZONE,
    };
  }

  #answer(read: RemoteRead): ReadAnswer {
    if (++this.#readCount > MOST_READS) throw new Error('the run reads too many files');
    const { value, ...answer } = this.#reads.answer(read);
    return value instanceof Uint8Array ? { ...answer, file: this.#offer(value, hashOf(value)) } : { ...answer, value };
  }

  #offer(bytes: Uint8Array, hash: string): string {
    this.#offered.set(hash, bytes);
    return hash;
  }
}
