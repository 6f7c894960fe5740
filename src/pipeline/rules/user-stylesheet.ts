import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Logger } from 'pino';
import { causeOf } from '../../base/errors.js';
import { stampAt, trustedStampAt } from '../../base/fs/stamp.js';
import { hashOf } from '../../base/hash.js';
import { type Problem, ProblemError } from '../../base/problem.js';
import { isCompiledFor } from '../../xslt/compile/static-parameters.js';
import type { CompiledStylesheet } from '../../xslt/stylesheet.js';
import type { Settings } from '../settings.js';

export interface StylesheetContext {
  settings: Pick<Settings, 'data' | 'limits' | 'catalogs'>;
  log: Logger;
  signal: AbortSignal;
}

const PROGRESS_MS = 10_000;
const RETRY_MS = 5000;

/** A stylesheet that a setting names. It is compiled again when a module changes, and its last good version stays. */
export class UserStylesheet {
  readonly name: string;
  /** Undefined until some version has compiled. */
  current: CompiledStylesheet | undefined;
  /** Why the version on disk is not the one in use. */
  problem: Problem | undefined;
  compiling: Promise<void> | undefined;
  readonly #context: StylesheetContext;
  readonly #params: Record<string, string>;
  readonly #lastGoodFile: string;
  #stamps: Map<string, string | undefined> | undefined;
  #retryAt = Number.POSITIVE_INFINITY;

  /** `key` tells apart the compilations of one stylesheet with other static parameters. */
  constructor(name: string, context: StylesheetContext, params: Record<string, string> = {}, key: string = name) {
    this.name = name;
    this.#context = context;
    this.#params = params;
    this.#lastGoodFile = join(context.settings.data, 'last-good', `${hashOf(key)}.json`);
  }

  /** No compile has ended yet. */
  get isNew(): boolean {
    return !this.#stamps;
  }

  /** Resolves once the version now on disk is in use, or is known not to compile. */
  async refresh(): Promise<void> {
    while (this.compiling) await this.compiling;
    if (!this.#isStale()) return;
    this.compiling = this.#compile().finally(() => {
      this.compiling = undefined;
    });
    await this.compiling;
  }

  #isStale(): boolean {
    if (!this.#stamps || Date.now() > this.#retryAt) return true;
    if (this.current && !existsSync(this.current.compiled)) return true;
    return [...this.#stamps].some(([path, stamp]) => stampAt(path) !== stamp);
  }

  async #compile(): Promise<void> {
    const { settings, log, signal } = this.#context;
    const stamps = new Map<string, string | undefined>();
    const began = Date.now();
    const seconds = (): number => Math.round((Date.now() - began) / 100) / 10;
    let progress: NodeJS.Timeout | undefined;
    this.#retryAt = Number.POSITIVE_INFINITY;
    try {
      // A start with no stylesheet of the user's does not pay for loading the compiler.
      const { compileStylesheet } = await import('../../xslt/compile-stylesheet.js');
      const compiled = await compileStylesheet(this.name, {
        cache: join(settings.data, 'cache'),
        timeoutMs: settings.limits.compileMs,
        memoryMb: settings.limits.memoryMb,
        signal,
        params: this.#params,
        catalogs: settings.catalogs,
        onModule: (path) => stamps.has(path) || stamps.set(path, trustedStampAt(path)),
        onCompile: () => {
          log.info('compiling %s', this.name);
          progress = setInterval(() => log.info('still compiling %s, after %d s', this.name, seconds()), PROGRESS_MS);
        },
      });
      if (progress) log.info('compiled %s in %d s', this.name, seconds());
      [this.current, this.problem] = [compiled, undefined];
      this.#saveLastGood(compiled);
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    } finally {
      clearInterval(progress);
      this.#stamps = stamps;
    }
  }

  #fail(error: unknown): void {
    const lastGood = this.current ?? this.#readLastGood();
    const isUsable = lastGood && existsSync(lastGood.compiled) && isCompiledFor(lastGood, this.#params);
    this.current = isUsable ? lastGood : undefined;
    if (error instanceof ProblemError) {
      this.problem = error.problem;
      return;
    }
    const message = `cannot compile it: ${causeOf(error)}`;
    this.problem = { file: this.name, severity: 'error', code: 'stylesheet-error', message };
    this.#retryAt = Date.now() + RETRY_MS;
  }

  #readLastGood(): CompiledStylesheet | undefined {
    try {
      return JSON.parse(readFileSync(this.#lastGoodFile, 'utf8'));
    } catch {
      return undefined;
    }
  }

  #saveLastGood(compiled: CompiledStylesheet): void {
    if (this.#readLastGood()?.id === compiled.id) return;
    mkdirSync(dirname(this.#lastGoodFile), { recursive: true });
    writeFileSync(`${this.#lastGoodFile}.new`, JSON.stringify(compiled), { flush: true });
    renameSync(`${this.#lastGoodFile}.new`, this.#lastGoodFile);
  }
}
