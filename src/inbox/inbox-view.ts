import { type Dirent, readdirSync, statSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { isWithin } from '../base/fs/confine.js';
import { folderOf } from '../base/names.js';
import { hasConflictMark, isConflictCopy } from './conflict-copy.js';
import { isHousekeeping, isIgnoredName, matchGlobs } from './ignored.js';
import { presentTarget } from './inbox-folder.js';
import { locate } from './locate.js';

export interface FolderLink {
  /** The link's inbox path. */
  folder: string;
  /** The real path of the folder that it leads to. */
  target: string;
}

/**
 * The inbox at one moment: where it is, what in it is ignored, and the one inbox path by which each folder goes.
 * It remembers what it has seen of links, so each scan, transform or request makes its own.
 */
export class InboxView {
  /** The inbox's real path. */
  readonly root: string;
  readonly #matchesGlob: (path: string) => boolean;
  readonly #folders = new Map<string, string | undefined>();
  #links: FolderLink[] | undefined;

  constructor({ inbox, ignore = [] }: { inbox: string; ignore?: readonly string[] }) {
    this.root = presentTarget(inbox);
    this.#matchesGlob = matchGlobs(ignore);
  }

  /** The links that are followed, since each is the only way to a hidden folder. Finding them reads every folder. */
  get followedLinks(): FolderLink[] {
    return this.#links ?? this.#findLinks();
  }

  /** Why the last name in a path is passed over, if it is. */
  reasonToSkip(path: string): 'ignored' | 'conflict-copy' | undefined {
    if (isIgnoredName(basename(path))) return 'ignored';
    return this.#matchesGlob(path) ? 'ignored' : this.#isConflictCopy(path) ? 'conflict-copy' : undefined;
  }

  /** Whether a file is passed over, or a folder that it is in. */
  isIgnored(file: string): boolean {
    return ancestry(file).some((path) => this.reasonToSkip(path));
  }

  /** The path at which a scan lists a file, which is another behind a link that is not followed. Undefined for none. */
  listedPath(file: string): string | undefined {
    const folder = this.isIgnored(file) ? undefined : this.listedFolder(folderOf(file));
    const listed = folder === undefined ? undefined : joinPath(folder, basename(file));
    return listed === undefined || (listed !== file && this.isIgnored(listed)) ? undefined : listed;
  }

  /** The same for a folder. */
  listedFolder(folder: string): string | undefined {
    if (folder === '') return '';
    if (!this.#folders.has(folder)) this.#folders.set(folder, this.pathOf(presentTarget(locate(this.root, folder))));
    return this.#folders.get(folder);
  }

  /** The inbox path of what is at a real path. Undefined where no scan comes there. */
  pathOf(real: string): string | undefined {
    if (!isWithin(this.root, real)) return undefined;
    const plain = pathBetween(this.root, real);
    if (!this.isIgnored(plain)) return plain;
    const above = this.followedLinks.filter(({ target }) => isWithin(target, real));
    const [nearest] = above.sort((a, b) => b.target.length - a.target.length);
    const linked = nearest && joinPath(nearest.folder, pathBetween(nearest.target, real));
    return linked === undefined || this.isIgnored(linked) ? undefined : linked;
  }

  #isConflictCopy(path: string): boolean {
    return hasConflictMark(basename(path)) && isConflictCopy(locate(this.root, path));
  }

  /** Of links with targets that overlap, the one to the outer folder is followed, and of equals the first by path. */
  #findLinks(): FolderLink[] {
    const followed: FolderLink[] = [];
    this.#links = followed;
    const waiting = this.#linksBelow({ folder: '', target: this.root });
    const next = (): FolderLink | undefined =>
      waiting.sort((a, b) => a.target.length - b.target.length || (a.folder < b.folder ? -1 : 1)).shift();
    for (let link = next(); link; link = next()) {
      if (!this.#mayEnter(link.target) || this.pathOf(link.target) !== undefined) continue;
      followed.push(link);
      waiting.push(...this.#linksBelow(link));
    }
    return followed;
  }

  /** A link opens a hidden folder, but not a recycle bin, a conflict copy, or what the setting `ignore` names. */
  #mayEnter(target: string): boolean {
    const isBarred = (path: string): boolean =>
      isHousekeeping(basename(path)) || this.#matchesGlob(path) || this.#isConflictCopy(path);
    return isWithin(this.root, target) && !ancestry(pathBetween(this.root, target)).some(isBarred);
  }

  #linksBelow(top: FolderLink): FolderLink[] {
    const links: FolderLink[] = [];
    const folders = [top];
    for (const parent of folders) {
      for (const entry of entriesOf(parent.target).filter((one) => !one.isFile())) {
        const folder = joinPath(parent.folder, entry.name.normalize('NFC'));
        const path = join(parent.target, entry.name);
        if (this.reasonToSkip(folder)) continue;
        if (!entry.isDirectory()) {
          if (isFolder(path)) links.push({ folder, target: presentTarget(path) });
        } else if (this.pathOf(path) === folder) folders.push({ folder, target: path });
      }
    }
    return links;
  }
}

export function joinPath(folder: string, below: string): string {
  return folder === '' || below === '' ? folder + below : `${folder}/${below}`;
}

/** A relative path as inbox paths are written. */
export function pathBetween(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/').normalize('NFC');
}

/** `a/b` gives `a` and `a/b`. */
function ancestry(path: string): string[] {
  return path === '' ? [] : [...ancestry(folderOf(path)), path];
}

// What cannot be read is left to the scan to report.

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
