import type { DropRecord, TocContribution } from '../record.js';
import type { JournalFacts } from './facts.js';

export type OwnContribution = TocContribution & JournalFacts;

/** What a drop gives its own book. A stylesheet may add contributions to others, and those have no journal facts. */
export function ownContribution(record: DropRecord | undefined): OwnContribution | undefined {
  const contributions: OwnContribution[] = record?.contributions ?? [];
  return contributions.find(({ ids, issue }) => ids || issue);
}

/** The record with another in place of its own contribution. */
export function withOwnContribution(record: DropRecord, own: OwnContribution): DropRecord {
  const old = ownContribution(record);
  return { ...record, contributions: record.contributions.map((one) => (one === old ? own : one)) };
}
