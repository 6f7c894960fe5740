import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const DATE = String.raw`\d{4}-\d\d-\d\d`;
const COPY = 'conflict(ed|ing) copy|in Konflikt stehende Kopie|copie en conflit|copia conflictiva|copia en conflicto';

/** Marks that only a tool puts in a name. */
const CERTAIN = new RegExp(
  [
    // Syncthing; older ownCloud
    String.raw`\.sync-conflict-\d{8}-\d{6}`,
    String.raw`_conflict-(.+-)?\d{8}-\d{6}`,
    // Dropbox, Maestral, Nextcloud, ownCloud, Seafile
    String.raw`\(.*(${COPY}|case clash from|SFConflict).*${DATE}.*\)`,
    String.raw`\(([^()]+['’]s )?conflict(ed|ing) copy( \d+)?\)`,
    String.raw`\((case|selective sync|unicode encoding|white ?space) conflict( \d+)?\)`,
    String.raw`\(conflict[ _]([^()]+[ _])?${DATE}[ -]\d\d-?\d\d-?\d\d\)`,
    // Unison
    String.raw`\(conflict( #\d+)?_on_${DATE}\)`,
    // Synology Drive
    String.raw`_[a-z]{3}-\d\d-\d{4,6}-\d{4}_[a-z]*Conflict`,
    // rclone bisync
    String.raw`.\.\w+\.conflict\d+$|\.\.path[12]$`,
  ].join('|'),
  'i',
);

/** Marks that a person might write too, as in `RATES_BASE_2024.xml`. They count only beside the file without them. */
const LIKELY = new RegExp(
  `(${[
    // Resilio; rclone bisync, where it keeps extensions
    String.raw`(\.Conflict\d*)+|\.conflict\d+`,
    // Google Drive
    String.raw` ?\[Conflict( \d+)?\]`,
    // pCloud
    String.raw` (\(conflicted( \d+)?\)|\[conflicted( \d+)?\])`,
    // git mergetool
    String.raw`_(BACKUP|BASE|LOCAL|REMOTE)_\d+`,
    // OneDrive adds the computer's name, which can be told only where Windows made it up.
    String.raw`-(DESKTOP-(?=[A-Z]*\d)[A-Z\d]{7}|LAPTOP-(?=[A-Z]*\d)[A-Z\d]{8})(-\d+)?`,
  ].join('|')})(?=(\\.\\w+)?$)`,
);

export function hasConflictMark(name: string): boolean {
  return CERTAIN.test(name) || LIKELY.test(name);
}

/** Whether the file or folder at this full path is the side of a conflict that a sync or merge tool set aside. */
export function isConflictCopy(path: string): boolean {
  const name = basename(path);
  return CERTAIN.test(name) || (LIKELY.test(name) && holds(dirname(path), name.replace(LIKELY, '')));
}

/** Resilio's conflicts are between names that differ in case or in Unicode form. */
function holds(folder: string, name: string): boolean {
  const fold = (text: string): string => text.normalize('NFC').toLowerCase();
  if (name === '') return false;
  try {
    return existsSync(join(folder, name)) || readdirSync(folder).some((other) => fold(other) === fold(name));
  } catch {
    return false;
  }
}
