import { type Dirent, readdirSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { causeOf, isMissing } from '../base/errors.js';
import { faultInPath, leadsOutOf } from '../base/fs/confine.js';
import { TEMP_PREFIX } from '../base/fs/files.js';
import { statIfThere } from '../base/fs/stamp.js';
import { pacer } from '../base/pace.js';
import { type Problem, warning } from '../base/problem.js';
import { InboxView, joinPath } from './inbox-view.js';
import { locate, preferredSpelling } from './locate.js';

export interface FolderListing {
  folder: string;
  /** By inbox path. */
  files: Map<string, Stats>;
  /** On what cannot be read or published. Drops at or below the path of an error must not count as deleted. */
  problems: Problem[];
  /** Full paths of uploads in progress, or of those that a crash cut short. */
  temps: string[];
  /** With `knownIn`: how many of those were found as plain files, and so are not among `files`, and which were not. */
  known?: { found: number; others: Set<string> };
}

const CONFLICT_COPY = 'this is a conflict copy, and is not published; merge it into the original, then delete it';
const LINK_OUT = 'a link to a folder outside the inbox is not followed; move or mount the folder here';

/** Lists the inbox, or one folder of it, a folder at a time. Of the files that `knownIn` gives, only the names are read. */
export async function* walkInbox(
  inbox: string,
  top = '',
  ignore: string[] = [],
  knownIn?: (folder: string) => string[],
): AsyncGenerator<FolderListing> {
  const view = new InboxView({ inbox, ignore });
  const pace = pacer();
  const folders = [top];
  const enter = (folder: string): unknown => view.listedFolder(folder) === folder && folders.push(folder);
  for (const folder of folders) {
    const listing: FolderListing = { folder, files: new Map(), problems: [], temps: [] };
    if (knownIn) listing.known = { found: 0, others: new Set(knownIn(folder)) };
    const refuse = (file: string, code: string, message: string): number =>
      listing.problems.push({ file, severity: 'error', code, message });
    const path = locate(view.root, folder);
    const names = new Map<string, Dirent[]>();
    try {
      for (const entry of readdirSync(path, { withFileTypes: true })) {
        const name = entry.name.normalize('NFC');
        const file = joinPath(folder, name);
        const skipped = view.reasonToSkip(file);
        if (name.startsWith(TEMP_PREFIX)) listing.temps.push(join(path, name));
        else if (skipped === 'conflict-copy') listing.problems.push(warning(skipped, CONFLICT_COPY, { file }));
        else if (!skipped) names.set(name, [...(names.get(name) ?? []), entry]);
      }
    } catch (error) {
      if (!isMissing(error)) refuse(folder, 'unreadable', `cannot read this folder: ${causeOf(error)}`);
    }

    for (const [name, entries] of names) {
      const file = joinPath(folder, name);
      if (entries.length === 1 && entries[0]?.isFile() && listing.known?.others.delete(file)) {
        listing.known.found++;
        continue;
      }
      const entry = entries.length === 1 ? entries[0] : choose(name, entries);
      if (entries.length > 1) {
        refuse(file, 'name-clash', 'two files have this name, with its accents encoded in two ways; remove one');
      }
      const fault = name.includes('\ufffd') ? 'it is not UTF-8' : faultInPath(name);
      if (fault) refuse(file, 'bad-name', `this name cannot be published, because ${fault}; rename the file`);
      else if (entry?.isDirectory()) enter(file);
      else if (entry) {
        try {
          const stats = statIfThere(join(path, entry.name));
          if (stats?.isFile()) listing.files.set(file, stats);
          else if (!stats?.isDirectory()) continue;
          else if (leadsOutOf(view.root, join(path, entry.name))) refuse(file, 'linked-folder', LINK_OUT);
          else enter(file);
        } catch (error) {
          refuse(file, 'unreadable', `cannot read this file: ${causeOf(error)}`);
        }
      }
      const pause = pace();
      if (pause) await pause;
    }
    yield listing;
  }
}

function choose(name: string, entries: Dirent[]): Dirent | undefined {
  const spelling = preferredSpelling(
    name,
    entries.map((entry) => entry.name),
  );
  return entries.find((entry) => entry.name === spelling);
}
