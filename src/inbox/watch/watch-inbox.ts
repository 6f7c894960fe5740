import { lstatSync, type Stats } from 'node:fs';
import { basename, join } from 'node:path';
import { stampOf } from '../../base/fs/stamp.js';
import { hasConflictMark } from '../conflict-copy.js';
import { type FolderLink, type InboxView, joinPath, pathBetween } from '../inbox-view.js';

/** File system events are only hints: the receiver must check the file itself. */
export interface Hints {
  /** This file may have been added, changed or deleted. */
  onFile(file: string): void;
  onNewFolder(folder: string): void;
  /** A link was made or repointed. Even a hidden one, such as Kubernetes' `..data`, may change any number of files. */
  onLink(): void;
  /** One may have come or gone. */
  onConflictCopy(): void;
  onError(error: unknown): void;
}

export interface InboxWatcher {
  close(): Promise<void>;
}

/** Watches the inbox and the targets of its followed links. Resolves once that is in place, or has failed. */
export async function watchInbox(view: InboxView, hints: Hints): Promise<InboxWatcher> {
  const tops = [{ folder: '', target: view.root }, ...view.followedLinks];
  const watchers = await Promise.all(tops.map((top) => watchFolder(view, top, hints)));
  return { close: async () => void (await Promise.all(watchers.map((watcher) => watcher.close()))) };
}

const EARLY_MS = 20;

async function watchFolder(view: InboxView, { folder, target }: FolderLink, hints: Hints): Promise<InboxWatcher> {
  const { watch } = await import('chokidar');
  const toFile = (path: string): string => joinPath(folder, pathBetween(target, path));
  const isIgnored = (path: string): boolean =>
    path !== target && (folder === '' ? view.isIgnored(toFile(path)) : view.pathOf(path) !== toFile(path));
  const watcher = watch(target, {
    ignoreInitial: true,
    followSymlinks: false,
    atomic: false,
    // By name alone: an event for an unknown name that has vanished makes chokidar read the whole folder again.
    ignored: isIgnored,
  });
  /** The file that a raw event has just named, with its stamp then. Chokidar's own event for it comes a little later. */
  let early: { path: string; stamp: string } | undefined;
  watcher.on('all', (event, path) => {
    if (event === 'addDir') hints.onNewFolder(toFile(path));
    else if (early?.path === path && early.stamp === stampOf(statsOf(path))) early = undefined;
    else if (event !== 'unlinkDir') hints.onFile(toFile(path));
  });
  // Chokidar emits nothing for an ignored name, or for a change that leaves size and mtime as they were.
  watcher.on('raw', (event, name, details) => {
    const watched = (details as { watchedPath?: string } | undefined)?.watchedPath;
    if (!name || !watched) return;
    const path = join(watched, name);
    if (event === 'change') {
      if (!isIgnored(path)) hints.onFile(toFile(path));
    } else if (hasConflictMark(basename(path))) hints.onConflictCopy();
    else onName(path, statsOf(path));
  });
  // A file that comes with content was renamed into place, and need not wait for chokidar to look at it.
  const onName = (path: string, stats: Stats | undefined): void => {
    if (stats?.isSymbolicLink()) hints.onLink();
    if (early || !stats?.isFile() || stats.size === 0 || isIgnored(path)) return;
    early = { path, stamp: stampOf(stats) };
    setTimeout(() => (early = undefined), EARLY_MS).unref();
    hints.onFile(toFile(path));
  };
  await new Promise<unknown>((resolve) => {
    watcher.once('ready', () => resolve(undefined));
    watcher.on('error', (error) => resolve(hints.onError(error)));
  });
  return watcher;
}

function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
