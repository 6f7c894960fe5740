import { readFileSync, type Stats, statSync } from 'node:fs';
import type { Listed } from '../../base/fs/listing.js';
import { hashOf } from '../../base/hash.js';
import { ProblemError } from '../../base/problem.js';
import type { Ask } from '../../pool/serve-tasks.js';
import type { Dependency, DropHistory } from '../../toc/record.js';
import type { Sources } from '../../transform/sources.js';
import type { Catalogs } from '../../xml/catalogs/xml-catalogs.js';
import type { RunFiles } from '../../xslt/stylesheet.js';
import type { ReadAnswer, RemoteRead, RemoteTask } from '../protocol.js';

/** The path of a file that the service does not have. */
const NOWHERE = '';

/** Passes each read of a transform on to the service, which decides on it. A file comes as a copy in the cache. */
export class RemoteSources implements Sources {
  readonly dependencies: Sources['dependencies'] = new Map();
  readonly parents: Sources['parents'] = new Map();
  readonly otherCase: Sources['otherCase'] = new Map();
  entitySources: string[] | undefined;
  changedAt = 0;
  /** Why a read had no answer. The transform may have swallowed that error, so its result is of no use. */
  fault: unknown;
  readonly #task: RemoteTask;
  readonly #ask: Ask;

  constructor(task: RemoteTask, ask: Ask) {
    this.#task = task;
    this.#ask = ask;
  }

  locate(file: string): string {
    return this.inInbox(file);
  }

  inInbox(file: string): string {
    if (file === this.#task.job.file) return this.#task.drop;
    return this.#call({ call: 'inInbox', path: file }).file ?? NOWHERE;
  }

  read(path: string): { bytes: Buffer; stats: Stats } | undefined {
    return path === NOWHERE ? undefined : this.#guard(() => ({ bytes: readFileSync(path), stats: statSync(path) }));
  }

  readDrop(path: string): { bytes: Buffer; hash: string } {
    const bytes = this.#guard(() => readFileSync(path));
    return { bytes, hash: hashOf(bytes) };
  }

  fromInbox(stage: Dependency['stage'], path: string): Buffer | undefined {
    return this.#bytes({ call: 'fromInbox', stage, path });
  }

  dropAt(file: string): string {
    return this.#value({ call: 'dropAt', path: file });
  }

  catalogs(stage: Dependency['stage']): Catalogs {
    return {
      resolveEntity: (publicId, systemId) => this.#value({ call: 'resolveEntity', stage, publicId, systemId }),
      resolveUri: (target) => this.#value({ call: 'resolveUri', stage, target }),
      covers: (target) => this.#value({ call: 'covers', stage, target }),
      open: (target) => this.#bytes({ call: 'open', stage, target }),
    };
  }

  askEntitySources(): string[] {
    this.entitySources ??= this.#value<string[]>({ call: 'askEntitySources' });
    return this.entitySources;
  }

  askHistory(path: string): DropHistory {
    return this.#value({ call: 'askHistory', path });
  }

  /** The service ends a run that asks for a parent, so none is ever repeated here without parents. */
  forRun(): RunFiles {
    return {
      roots: this.#task.roots,
      inbox: (path) => this.fromInbox('run', path),
      library: (path) => this.#bytes({ call: 'library', path }),
      lookup: () => undefined,
      list: (area, path) => (area === 'lookup' ? undefined : this.#value({ call: 'list', area, path })),
      catalogs: this.catalogs('run'),
      findRemotely: (path, program) => ({
        name: path,
        read: () => this.#bytes({ call: 'readLookup', path, program }),
        list: () => this.#value<Listed[] | undefined>({ call: 'listLookup', path, program }),
      }),
    };
  }

  #value<Value>(read: RemoteRead): Value {
    return this.#call(read).value as Value;
  }

  #bytes(read: RemoteRead): Buffer | undefined {
    const { file } = this.#call(read);
    return file === undefined ? undefined : this.#guard(() => readFileSync(file));
  }

  #call(read: RemoteRead): ReadAnswer {
    const answer = this.#guard(() => this.#ask<ReadAnswer>(read));
    const { dependencies, otherCase, problem } = answer;
    for (const [key, dependency] of dependencies) this.dependencies.set(key, dependency);
    for (const [written, actual] of otherCase) this.otherCase.set(written, actual);
    if (problem) throw new ProblemError(problem.code, problem.message, problem);
    return answer;
  }

  #guard<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      this.fault ??= error;
      throw error;
    }
  }
}
