import { findRecordJson } from '../../catalog/tables/drops.js';
import { findPiece } from '../../catalog/tables/pieces.js';
import { viewParent } from '../../store/parent/view-parent.js';
import { placeEntries, type TocRow } from '../../toc/place-entries.js';
import type { DropRecord } from '../../toc/record.js';
import type { ParentAnswer } from '../../transform/job.js';
import type { Committer } from '../commit/committer.js';
import { discardStaged } from '../commit/staged-outputs.js';
import type { PipelineContext } from '../context.js';
import type { CommitResult, TransformedDrop } from '../pass.js';
import type { Parents } from '../transform-in-pool.js';

/**
 * The books of a reprocess, as far as they are rebuilt. A result that is the same as the stored one is committed
 * at once, since no reader can tell. The others are held back until their book is whole.
 */
export class Rebuild implements Parents {
  /** By book; under '' those that are in none. */
  readonly held = new Map<string, TransformedDrop[]>();
  readonly #context: PipelineContext;
  readonly #committer: Committer;
  readonly #confirmed = new Set<string>();
  readonly #heldRows = new Map<string, TocRow[]>();
  readonly #versions = new Map<string, number>();

  constructor(context: PipelineContext, committer: Committer) {
    this.#context = context;
    this.#committer = committer;
  }

  versionOf(book: string): number {
    return this.#versions.get(book) ?? 0;
  }

  read(book: string): ParentAnswer {
    const { store, settings } = this.#context;
    const view = { shows: (owner: string) => this.#confirmed.has(owner), more: this.#heldRows.get(book) };
    return { version: this.versionOf(book), xml: viewParent(store, book, view, settings.limits) };
  }

  async submit(drop: TransformedDrop): Promise<CommitResult> {
    const { event, result } = drop;
    const { file } = event;
    const isOvertaken = ([book, version]: [string, number]): boolean => this.versionOf(book) !== version;
    if (result.parents.some(isOvertaken)) {
      discardStaged(this.#context, result);
      return { status: 'parent-changed' };
    }
    const checked = { ...drop, result: { ...result, parents: [] } };
    const record = result.success?.record;
    for (const { book } of record?.contributions ?? []) this.#versions.set(book, this.versionOf(book) + 1);
    if (record && JSON.stringify(record) !== findRecordJson(this.#context.store.catalog, file)) {
      this.#hold(checked, record);
      return { status: 'committed' };
    }
    this.#confirmed.add(file);
    return this.#committer.submit(checked);
  }

  #hold(drop: TransformedDrop, record: DropRecord): void {
    const gatheredIn = findPiece(this.#context.store.catalog, drop.event.file)?.book;
    append(this.held, gatheredIn ?? record.contributions[0]?.book ?? '', [drop]);
    const alone = { find: () => undefined, joins: () => undefined, wanted: () => true };
    for (const { book, rows } of placeEntries(drop.event.file, record, alone)) append(this.#heldRows, book, rows);
  }
}

function append<Item>(lists: Map<string, Item[]>, key: string, items: Item[]): void {
  if (lists.has(key)) lists.get(key)?.push(...items);
  else lists.set(key, items);
}
