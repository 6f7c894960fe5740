import { statSync } from 'node:fs';

// A failed mount looks just like an inbox that someone has emptied. These tell the two apart.

/** The inbox's device and inode; undefined while it is missing. */
export function identifyInbox(inbox: string): string | undefined {
  try {
    const stats = statSync(inbox, { bigint: true });
    return stats.isDirectory() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** Of the files that a sweep found: all, those that the catalog knows, and those whose deletion was being held. */
export interface ScanCounts {
  files: number;
  known: number;
  held: number;
}

export interface InboxState {
  identity: string;
  /** The identity that the inbox had when it was last trusted. */
  trusted: string | null;
  /** This process has not seen the inbox before, or not since it was missing. */
  firstScan: boolean;
  /** Deletions are being held already. */
  holding: boolean;
}

/** Why the `gone` missing files should stay published for now. Undefined where they count as deleted. */
export function reasonToHold(gone: number, counts: ScanCounts, state: InboxState): string | undefined {
  const { identity, trusted, firstScan, holding } = state;
  if (gone === 0) return undefined;
  const [device, inode] = identity.split(':');
  const [trustedDevice, trustedInode] = (trusted ?? identity).split(':');
  // A share that is mounted again gets a new device number, but keeps its inodes and its files.
  const remounted = inode === trustedInode && counts.known > 0 && (!holding || counts.held > 0);
  if (device !== trustedDevice && !remounted) return 'the inbox is on another device than before';
  const wasEmpty = holding ? counts.held === 0 : counts.files === 0 && (firstScan || identity !== trusted);
  return wasEmpty ? 'the inbox was found empty' : undefined;
}
