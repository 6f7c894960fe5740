import { ProblemError } from '../../base/problem.js';
import type { Dependency } from '../../toc/record.js';
import type { TransformJob } from '../../transform/job.js';
import type { DiskSources, StampedDependency } from '../../transform/sources.js';
import type { Catalogs } from '../../xml/catalogs/xml-catalogs.js';
import { findBuiltIn } from '../../xslt/built-ins.js';
import { Reach } from '../../xslt/run/reach.js';
import type { Readable, RunFiles } from '../../xslt/stylesheet.js';
import type { ReadAnswer, RemoteRead } from '../protocol.js';
import { compiledFileOf } from './compiled-files.js';

/** Makes a worker's reads with the code that confines a local child, so that the worker can read no more. */
export class ReadAnswerer {
  readonly #job: TransformJob;
  readonly #sources: DiskSources;
  readonly #files: RunFiles;
  readonly #catalogs: Partial<Record<Dependency['stage'], Catalogs>> = {};
  readonly #told = new WeakSet<StampedDependency>();

  constructor(job: TransformJob, sources: DiskSources) {
    this.#job = job;
    this.#sources = sources;
    this.#files = sources.forRun(true);
  }

  /** A file's bytes are the `value`. Throws where the run cannot go on remotely. */
  answer(read: RemoteRead): ReadAnswer {
    let outcome: Pick<ReadAnswer, 'value' | 'problem'>;
    try {
      outcome = { value: this.#read(read) };
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      outcome = { problem: error.problem };
    }
    const dependencies = [...this.#sources.dependencies].filter(([, dependency]) => !this.#told.has(dependency));
    for (const [, dependency] of dependencies) this.#told.add(dependency);
    return { ...outcome, dependencies, otherCase: [...this.#sources.otherCase] };
  }

  #read(read: RemoteRead): unknown {
    const sources = this.#sources;
    switch (read.call) {
      case 'fromInbox':
        return sources.fromInbox(read.stage, read.path);
      case 'inInbox':
        return this.#readListed(read.path);
      case 'dropAt':
      case 'askHistory':
        return sources[read.call](read.path);
      case 'askEntitySources':
        return sources.askEntitySources();
      case 'library':
        return this.#files.library(read.path);
      case 'list':
        return this.#files.list?.(read.area === 'library' ? 'library' : 'inbox', read.path);
      case 'readLookup':
        return this.#findLookup(read.path, read.program).read();
      case 'listLookup':
        return this.#findLookup(read.path, read.program).list();
      case 'resolveEntity':
        return this.#catalogsFor(read.stage).resolveEntity(read.publicId, read.systemId);
      case 'resolveUri':
      case 'covers':
      case 'open':
        return this.#catalogsFor(read.stage)[read.call](read.target);
    }
  }

  /** A child reads this way only what it has read before, which an ignored file cannot be. */
  #readListed(file: string): Buffer | undefined {
    const path = this.#sources.inInbox(file);
    if (this.#sources.view.listedPath(file) === undefined) throw new Error(`${file} is ignored`);
    return this.#sources.read(path, file)?.bytes;
  }

  #findLookup(path: string, program: string): Readable {
    const { file, options } = this.#job;
    const stylesheet = options.stylesheet ?? findBuiltIn(program);
    const facts = stylesheet && compiledFileOf(stylesheet).programs.find(({ name }) => name === program);
    if (!facts) throw new Error(`${program} is not the drop's stylesheet`);
    return new Reach({ file, files: this.#files }, facts).find({ file: path });
  }

  #catalogsFor(stage: Dependency['stage']): Catalogs {
    this.#catalogs[stage] ??= this.#sources.catalogs(stage);
    return this.#catalogs[stage];
  }
}
