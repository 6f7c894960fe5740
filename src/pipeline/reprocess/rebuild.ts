import { findRecordJson } from '../../catalog/tables/drops.js';
import { findPiece } from '../../catalog/tables/pieces.js';
import { headVersion, type View, viewOfSome, viewParent } from '../../store/parent/view-parent.js';
import type { TocRow } from '../../toc/entry-rows.js';
import { placeEntries } from '../../toc/place-entries.js';
import type { DropRecord } from '../../toc/record.js';
import type { ParentAnswer, ParentVersion, ParentView } from '../../transform/job.js';
import type { Committer } from '../commit/committer.js';
import { discardStaged } from '../commit/staged-outputs.js';
import type { PipelineContext } from '../context.js';
import type { Parents } from '../parents/present-parents.js';
import type { CommitResult, TransformedDrop } from '../pass.js';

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
  readonly #withEntries = new Set<string>();
  readonly #versions = new Map<string, number>();

  constructor(context: PipelineContext, committer: Committer) {
    this.#context = context;
    this.#committer = committer;
  }

  read(book: string, _file: string, parentView: ParentView | undefined): ParentAnswer {
    const { store, settings } = this.#context;
    const view =
      parentView === 'head'
        ? this.#viewOfHead(book)
        : viewOfSome(store.catalog, book, (owner) => this.#confirmed.has(owner), this.#heldRows.get(book));
    const head = parentView === 'head' ? headVersion(store.catalog, book, view) : undefined;
    return { version: head ?? this.#versionOf(book), xml: viewParent(store, book, view, settings.limits) };
  }

  async submit(drop: TransformedDrop): Promise<CommitResult> {
    const { event, result } = drop;
    const { file } = event;
    if (!result.parents.every(([book, version]) => this.#isCurrent(book, version))) {
      discardStaged(this.#context, result);
      return { status: 'parent-changed' };
    }
    const checked = { ...drop, result: { ...result, parents: [] } };
    const record = result.success?.record;
    for (const { book, entries } of record?.contributions ?? []) {
      this.#versions.set(book, this.#versionOf(book) + 1);
      if (entries.length > 0) this.#withEntries.add(book);
    }
    if (record && JSON.stringify(record) !== findRecordJson(this.#context.store.catalog, file)) {
      this.#hold(checked, record);
      return { status: 'committed' };
    }
    this.#confirmed.add(file);
    return this.#committer.submit(checked);
  }

  #versionOf(book: string): number {
    return this.#versions.get(book) ?? 0;
  }

  #viewOfHead(book: string): View {
    return { hasEntries: this.#withEntries.has(book), entries: [] };
  }

  #isCurrent(book: string, version: ParentVersion): boolean {
    if (typeof version === 'number') return this.#versionOf(book) === version;
    return headVersion(this.#context.store.catalog, book, this.#viewOfHead(book)) === version;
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
