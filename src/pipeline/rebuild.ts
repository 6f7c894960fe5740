import { findRecordJson } from '../library/drops.js';
import { viewParent } from '../library/view-parent.js';
import { placeEntries, type Row } from '../toc/place-entries.js';
import type { DropRecord } from '../toc/record.js';
import type { ParentAnswer } from '../transform/job.js';
import { discardStaged, type Reading, type Verdict } from './admit-readings.js';
import type { Committer } from './committer.js';
import type { Parents } from './read-drop.js';
import type { Works } from './works.js';

/**
 * The books of a reprocess, as far as they are rebuilt. A result that is the same as the stored one is committed
 * at once, since no reader can tell. The others are held back until their book is whole.
 */
export class Rebuild implements Parents {
  /** By book; under '' those that are in none. */
  readonly held = new Map<string, Reading[]>();
  readonly #works: Works;
  readonly #committer: Committer;
  readonly #confirmed = new Set<string>();
  readonly #heldRows = new Map<string, Row[]>();
  readonly #versions = new Map<string, number>();

  constructor(works: Works, committer: Committer) {
    this.#works = works;
    this.#committer = committer;
  }

  versionOf(book: string): number {
    return this.#versions.get(book) ?? 0;
  }

  read(book: string): ParentAnswer {
    const { library, settings } = this.#works;
    const view = { shows: (owner: string) => this.#confirmed.has(owner), more: this.#heldRows.get(book) };
    return { version: this.versionOf(book), xml: viewParent(library, book, view, settings.limits) };
  }

  async submit(reading: Reading): Promise<Verdict> {
    const { sighting, outcome } = reading;
    const { file } = sighting;
    const isOvertaken = ([book, version]: [string, number]): boolean => this.versionOf(book) !== version;
    if (outcome.parents.some(isOvertaken)) {
      discardStaged(this.#works, outcome);
      return 'parent-changed';
    }
    const checked = { ...reading, outcome: { ...outcome, parents: [] } };
    const record = outcome.result?.record;
    for (const { book } of record?.claims ?? []) this.#versions.set(book, this.versionOf(book) + 1);
    if (record && JSON.stringify(record) !== findRecordJson(this.#works.library.catalog, file)) {
      this.#hold(checked, record);
      return 'committed';
    }
    this.#confirmed.add(file);
    return this.#committer.submit(checked);
  }

  #hold(reading: Reading, record: DropRecord): void {
    append(this.held, record.claims[0]?.book ?? '', [reading]);
    const alone = { find: () => undefined, joins: () => undefined, wanted: () => true };
    for (const { book, rows } of placeEntries(reading.sighting.file, record, alone)) append(this.#heldRows, book, rows);
  }
}

function append<Item>(lists: Map<string, Item[]>, key: string, items: Item[]): void {
  if (lists.has(key)) lists.get(key)?.push(...items);
  else lists.set(key, items);
}
