import { appendChanges, type ChangeType, type NewChange } from '../../../catalog/tables/changes.js';
import {
  type ChapterPlace,
  deleteLoggedChapter,
  findLoggedChapter,
  findPresentChapter,
  type LoggedChapter,
  saveLoggedChapter,
} from '../../../catalog/tables/logged-chapters.js';
import type { Commit } from '../commit.js';
import { findMoves, originsOf } from './find-moves.js';
import { updateRedirects } from './update-redirects.js';

/** Compares each chapter that a commit has touched with what the log last said of it, and logs the difference. */
export function logChanges(commit: Commit): void {
  const { catalog } = commit;
  const came: LoggedChapter[] = [];
  const went: LoggedChapter[] = [];
  const updated: LoggedChapter[] = [];
  for (const place of touchedPlaces(commit)) {
    const [before, now] = [findLoggedChapter(catalog, place), presentChapter(commit, place)];
    if (before && now && !isSame(before, now)) updated.push(now);
    if (before && !now) went.push(before);
    if (now && !before) came.push(now);
    if (!now) deleteLoggedChapter(catalog, place);
    else if (JSON.stringify(before) !== JSON.stringify(now)) saveLoggedChapter(catalog, now);
  }

  const { moves, added, removed } = findMoves(went, came);
  updateRedirects(catalog, { moves, added, removed });
  appendChanges(catalog, [
    ...removed.map((chapter) => changeOf('removed', chapter)),
    ...moves.map(({ from, to }) => changeOf('moved', to, from)),
    ...updated.map((chapter) => changeOf('updated', chapter)),
    ...added.map((chapter) => changeOf('added', chapter)),
  ]);
}

function touchedPlaces({ books }: Commit): ChapterPlace[] {
  return [...books].flatMap(([book, { pages }]) => [...pages].map((path) => ({ book, path })));
}

function presentChapter(commit: Commit, place: ChapterPlace): LoggedChapter | undefined {
  const found = findPresentChapter(commit.catalog, place);
  if (!found) return undefined;
  const { file, ...chapter } = found;
  return { ...chapter, origins: JSON.stringify(file === null ? [] : originsOf(commit, file, chapter.title)) };
}

function isSame(before: LoggedChapter, now: LoggedChapter): boolean {
  return before.hash === now.hash && before.title === now.title && (before.variant ?? now.variant) === now.variant;
}

function changeOf(type: ChangeType, { book, path, title, hash }: LoggedChapter, from?: ChapterPlace): NewChange {
  const fromBook = from && from.book !== book ? from.book : null;
  return { type, book, path, title, hash, fromBook, fromPath: from?.path ?? null };
}
