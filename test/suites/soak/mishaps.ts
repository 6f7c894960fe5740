import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { catchword } from '../../support/catchword.js';
import { chapter } from '../../support/chapters.js';
import { writeFiles } from '../../support/folders.js';

/** The title of every file that must never be published. */
export const NEVER = 'Never';
/** Chapters of the book `a` that no act touches. The last is made bad once it is published. */
export const ANCHORS = {
  'anchor.xml': chapter(996, { book: 'a', bookTitle: 'a' }),
  'anchor2.xml': chapter(997, { book: 'a', bookTitle: 'a' }),
  'anchor3.xml': chapter(998, { book: 'a', bookTitle: 'a' }),
  'bad0/spoilt.xml': chapter(999, { book: 'a', bookTitle: 'a' }),
};
export const BAD_BYTES = '<document><metadata>';

/**
 * The mistakes of people and their tools. None of them may cost a chapter, and no act runs beside one.
 * The inbox becomes a link to a release folder.
 */
export function mishaps(site, below) {
  const at = (path) => join(site.root, path);
  const rival = chapter(996, { book: 'a', bookTitle: 'a', title: NEVER });
  const counts = { releases: 0, moves: 0 };
  let backup = [];
  let buffer = site.read('a/source.xml');

  const point = (target) => {
    symlinkSync(target, at('link'));
    renameSync(at('link'), site.inbox);
  };
  const replace = (path, bytes, time = new Date()) => {
    writeFileSync(at('next'), bytes);
    utimesSync(at('next'), time, time);
    try {
      mkdirSync(dirname(path), { recursive: true });
      renameSync(at('next'), path);
    } catch (error) {
      // A service has removed the empty folder again.
      if (error.code !== 'ENOENT') throw error;
    }
  };
  renameSync(site.inbox, at('release0'));
  point('release0');
  writeFiles(at('wrong'), { 'anchor.xml': rival, 'stray.xml': rival, 'notes.txt': 'Not an inbox.' });

  return {
    async wrongFolder() {
      point(below(2) ? 'wrong' : 'nowhere');
      await setTimeout(200 + below(1000));
      point(`release${counts.releases}`);
    },
    wrongBuild: () => catchword(['build', '--inbox', 'wrong'], { cwd: site.root }),
    deploy() {
      const [old, next] = [`release${counts.releases}`, `release${++counts.releases}`];
      cpSync(at(old), at(next), { recursive: true, filter: (path) => !basename(path).startsWith('.') });
      point(next);
      rmSync(at(old), { recursive: true });
    },
    leftovers: () =>
      site.drop({ 'anchor.sync-conflict-20240102-101500-ABCDEFG.xml': rival, '@Recycle/anchor.xml': rival }),
    async moveBadDrop() {
      const [old, next] = [`bad${counts.moves}`, `bad${++counts.moves}`];
      const steps = [() => site.drop({ [`${next}/spoilt.xml`]: BAD_BYTES }), () => site.remove(old)];
      for (const step of below(2) ? steps : steps.reverse()) {
        step();
        await setTimeout(below(500));
      }
    },
    restoreLibrary() {
      const now = snapshot(site.library);
      for (const { path, bytes, time } of backup) replace(path, bytes, time);
      backup = now;
    },
    staleBuffer() {
      const stale = buffer;
      buffer = site.read('a/source.xml');
      replace(join(site.library, 'a/source.xml'), stale);
    },
  };
}

/** The services go on writing meanwhile, so a file or folder may be gone by the time that it is read. */
function snapshot(path) {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return readdirSync(path).flatMap((name) => snapshot(join(path, name)));
    return [{ path, bytes: readFileSync(path), time: stats.mtime }];
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    return [];
  }
}
