/** Within this process, lets one piece of work at a time go ahead on each key, in the order of asking. */
export class KeyedMutex {
  readonly #last = new Map<string, Promise<void>>();

  /** Whether work on this key is under way or waiting. */
  isBusy(key: string): boolean {
    return this.#last.has(key);
  }

  async run<Result>(keys: string[], work: () => Promise<Result>): Promise<Result> {
    const earlier = keys.map((key) => this.#last.get(key));
    let end = (): void => {};
    const released = new Promise<void>((resolve) => {
      end = resolve;
    });
    for (const key of keys) this.#last.set(key, released);
    try {
      await Promise.all(earlier);
      return await work();
    } finally {
      for (const key of keys) if (this.#last.get(key) === released) this.#last.delete(key);
      end();
    }
  }
}
