import { warning } from '../../../base/problem.js';
import { countUnseen, showUnseen } from '../../../base/text/spelling.js';
import { type Spelling, spellingsOf } from '../../../catalog/tables/book-spellings.js';
import { dropsInBook } from '../../../catalog/tables/metadata-candidates.js';
import { firstMessageIn, setProblems } from '../../../catalog/tables/problems.js';
import type { Commit } from '../commit.js';

/** Where the URIs of several books look alike, warns the drops of all but the main one. */
export function reportBookClashes({ catalog, books }: Commit): void {
  for (const touched of books.keys()) {
    const [main, ...others] = spellingsOf(catalog, touched).sort(mainFirst);
    const cleared = new Set([touched, main?.uri ?? touched]);
    for (const { uri } of others) {
      cleared.delete(uri);
      const message = describeClash(uri, main?.uri ?? '');
      // A drop into one book does not pay for the size of another.
      if (uri !== touched && firstMessageIn(catalog, scopeOf(uri)) === message) continue;
      const problems = dropsInBook(catalog, uri).map((file) => warning('book-clash', message, { file }));
      setProblems(catalog, scopeOf(uri), problems);
    }
    for (const uri of cleared) setProblems(catalog, scopeOf(uri), []);
  }
}

/** Most chapters, then the plainest: fewest unseen characters, then fewest capitals. */
function mainFirst(a: Spelling, b: Spelling): number {
  const capitals = (uri: string): number => uri.match(/\p{Lu}/gu)?.length ?? 0;
  return (
    b.chapters - a.chapters ||
    countUnseen(a.uri) - countUnseen(b.uri) ||
    capitals(a.uri) - capitals(b.uri) ||
    (a.uri < b.uri ? -1 : 1)
  );
}

function describeClash(uri: string, main: string): string {
  const difference = uri.toLowerCase() === main.toLowerCase() ? 'letter case' : 'spaces, invisible characters or case';
  return `its book "${showUnseen(uri)}" differs from the book "${showUnseen(main)}" only in ${difference}, and so they are two books; spell them alike, or give one another URI`;
}

function scopeOf(uri: string): string {
  return `book-clash:${uri}`;
}
