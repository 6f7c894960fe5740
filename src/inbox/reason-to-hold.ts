import { isSameFolder, partsOf } from '../base/fs/folder-identity.js';

// A failed mount or a wrong folder looks just like an inbox that someone has emptied. This tells them apart.

/** What a sweep found at the inbox, or at a folder in it that was a mount point. */
export interface RootEvidence {
  isInbox: boolean;
  /** The identity that it has now, and the one that it had when it was last trusted. */
  identity: string | undefined;
  trusted: string;
  /** The drops that the catalog has from it. */
  known: number;
  /** Those of them that are not at their path. */
  gone: number;
  /** Those of the gone whose content is not under another name either. */
  lost: number;
  /** It is empty at the first sight of it, or it was, and none of the drops of that time is back. */
  foundEmpty: boolean;
}

export interface HoldReason {
  cause: string;
  /** Its files may not be the publisher's, so they replace and displace nothing. */
  distrusted: boolean;
}

/** Why the drops that are gone should stay published for now. Undefined where they count as deleted. */
export function reasonToHold(evidence: RootEvidence): HoldReason | undefined {
  const { isInbox, identity = '', trusted, known, gone, lost, foundEmpty } = evidence;
  if (gone === 0) return undefined;
  const empty = 'the inbox was found empty';
  if (isSameFolder(identity, trusted)) return foundEmpty ? { cause: empty, distrusted: false } : undefined;

  if (lost * 2 > known) {
    const has = `has only ${known - lost} of the ${known} known drops`;
    const other = isInbox
      ? `this is another folder than the inbox that the library was made from, and it ${has}`
      : `the mount at this folder is gone, and what is there now ${has}`;
    return { cause: other, distrusted: true };
  }
  const [now, before] = [partsOf(identity), partsOf(trusted)];
  const moved = isInbox && now.device !== before.device && now.inode !== before.inode;
  return moved ? { cause: 'the inbox is on another device than before', distrusted: false } : undefined;
}
