import { existsSync, readdirSync } from 'node:fs';
import { foldCase } from '../base/names.js';
import { archiveOf, type DropFolders, folderOfArchive, locateDrop } from './archives/archive-paths.js';
import { joinPath } from './inbox-view.js';

/** On their usual disks a file opens under any letter case, so only its folder's listing tells its real name. */
const IGNORES_CASE = process.platform === 'darwin' || process.platform === 'win32';

/** Finds the files that references mean which were written where letter case does not matter. */
export class LetterCase {
  readonly #folders: DropFolders;
  /** By folder: its names, by their folded form. */
  readonly #listings = new Map<string, Map<string, string[]>>();

  constructor(folders: DropFolders) {
    this.#folders = folders;
  }

  /** Where no file has this path, the only one that has it in other letter case. */
  otherSpelling(file: string): string | undefined {
    if (!IGNORES_CASE && existsSync(locateDrop(this.#folders, file))) return undefined;
    const archive = archiveOf(this.#folders, file);
    const top = archive === undefined ? '' : folderOfArchive(archive);
    let paths = [top];
    for (const name of file.slice(top === '' ? 0 : top.length + 1).split('/')) {
      paths = paths.flatMap((folder) =>
        (this.#namesIn(folder).get(foldCase(name)) ?? []).map((one) => joinPath(folder, one)),
      );
    }
    return paths.length === 1 && paths[0] !== file ? paths[0] : undefined;
  }

  #namesIn(folder: string): Map<string, string[]> {
    const known = this.#listings.get(folder);
    if (known) return known;
    const names = new Map<string, string[]>();
    this.#listings.set(folder, names);
    try {
      for (const name of readdirSync(locateDrop(this.#folders, folder)).map((one) => one.normalize('NFC'))) {
        names.set(foldCase(name), [...(names.get(foldCase(name)) ?? []), name]);
      }
    } catch {
      // It is no folder, or the sweep reports why it cannot be read.
    }
    return names;
  }
}
