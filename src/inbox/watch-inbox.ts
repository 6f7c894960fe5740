import { join, relative, sep } from 'node:path';
import { realPath } from '../base/confine.js';
import { isIgnored } from './ignored.js';

/** File system events are only hints: the receiver must check the file itself. */
export interface Hints {
  /** This file may have been added, changed or deleted. */
  onFile(file: string): void;
  onNewFolder(folder: string): void;
  onError(error: unknown): void;
}

export interface InboxWatcher {
  close(): Promise<void>;
}

/** Resolves once the watcher is in place, or has failed. */
export async function watchInbox(inbox: string, hints: Hints): Promise<InboxWatcher> {
  const { watch } = await import('chokidar');
  const root = realPath(inbox) ?? inbox;
  const toFile = (path: string): string => relative(root, path).replaceAll(sep, '/').normalize('NFC');
  const watcher = watch(root, {
    ignoreInitial: true,
    followSymlinks: false,
    atomic: false,
    // By name alone: an event for an unknown name that has vanished makes chokidar read the whole folder again.
    ignored: (path) => path !== root && isIgnored(toFile(path)),
  });
  watcher.on('all', (event, path) => {
    if (event === 'addDir') hints.onNewFolder(toFile(path));
    else if (event !== 'unlinkDir') hints.onFile(toFile(path));
  });
  // Chokidar emits nothing for a change that leaves size and mtime as they were, but the raw system event does come.
  watcher.on('raw', (event, name, details) => {
    const folder = (details as { watchedPath?: string } | undefined)?.watchedPath;
    if (event !== 'change' || !name || !folder) return;
    const file = toFile(join(folder, name));
    if (!isIgnored(file)) hints.onFile(file);
  });
  await new Promise<unknown>((resolve) => {
    watcher.once('ready', () => resolve(undefined));
    watcher.on('error', (error) => resolve(hints.onError(error)));
  });
  return watcher;
}
