import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stampAt } from '../base/fs/stamp.js';
import { hashOf } from '../base/hash.js';
import type { Rendering, RenderJob, RenderTask } from './render/render-task.js';

interface Kept {
  key: string;
  output: unknown;
}

/** The code that makes a rendering, which may change while the version does not. */
const CODE_FOLDER = new URL('render/', import.meta.url);

/** Keeps what the reader stylesheets made from one run of a command to the next, a file for each chapter and task. */
export class RenderCache {
  /** How many chapters it did not have. */
  rendered = 0;
  readonly #folder: string;
  readonly #used = new Set<string>();
  readonly #code = hashOf(
    Buffer.concat(readdirSync(CODE_FOLDER).map((name) => readFileSync(new URL(name, CODE_FOLDER)))),
  );

  constructor(folder: string) {
    mkdirSync(folder, { recursive: true });
    this.#folder = folder;
  }

  /** The kept output of a task, or else that of `run`. `setup` stands for all else that the output depends on. */
  async through(task: RenderTask, setup: string, run: () => Promise<unknown>): Promise<unknown> {
    if (task.kind !== 'render' && task.kind !== 'titles') return run();
    const job: Partial<RenderJob> & Pick<RenderJob, 'document'> =
      task.kind === 'render' ? task.input : { document: task.input };
    const { locations, stamp, hash, size, label, ...identity } = job.document;
    const slot = hashOf(JSON.stringify([task.kind, identity, job.place?.master]));
    const name = Buffer.from(slot, 'base64url').toString('hex', 0, 16);
    const { place, stylesheet, fragments } = job;
    const key = hashOf(
      JSON.stringify([this.#code, setup, hash, label, place, stylesheet && [stylesheet.id, fragments]]),
    );
    this.#used.add(name);
    const kept = this.#read(name);
    const stamps = (kept?.output as Partial<Rendering> | undefined)?.stamps ?? [];
    if (kept?.key === key && stamps.every(([at, was]) => stampAt(at) === was)) return kept.output;

    if (task.kind === 'render') this.rendered++;
    const output = await run();
    const temp = join(this.#folder, `${name}.${process.pid}`);
    writeFileSync(temp, JSON.stringify({ key, output }));
    renameSync(temp, join(this.#folder, name));
    return output;
  }

  /** For after a run through every chapter. */
  removeUnused(): void {
    for (const name of readdirSync(this.#folder))
      if (!this.#used.has(name)) rmSync(join(this.#folder, name), { force: true });
  }

  /** A file that is missing or damaged only costs a rendering. */
  #read(name: string): Kept | undefined {
    try {
      return JSON.parse(readFileSync(join(this.#folder, name), 'utf8'));
    } catch {
      return undefined;
    }
  }
}
