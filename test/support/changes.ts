import { expect } from 'vitest';

/** A system downstream: it knows only what the changes tell, and checks that each fits what it knows. */
export function makeMirror() {
  const titles = new Map();
  let cursor = 0;
  function apply({ id, type, book, uri, title, from = uri, fromBook = book }) {
    expect(id).toBeGreaterThan(cursor);
    cursor = id;
    expect(titles.delete(`${fromBook} ${from}`), `${type} ${uri}`).toBe(type !== 'added');
    if (type !== 'removed') titles.set(`${book} ${uri}`, title);
  }
  return {
    apply,
    chapters: () => Object.fromEntries(titles),
    /** Gives the changes that were new. */
    async follow(service) {
      const { changes } = await service.json(`/changes?after=${cursor}`);
      changes.forEach(apply);
      return changes;
    },
  };
}

/** The same, by the TOCs. */
export async function chaptersInTocs(service) {
  const found = {};
  const visit = (book, { kind, uri, title, children }) => {
    if (uri && kind !== 'section') found[`${book} ${uri.split('#')[0]}`] ??= title;
    for (const child of children) visit(book, child);
  };
  for (const { uri } of (await service.json('/books?limit=1000')).books) {
    for (const entry of (await service.toc(uri)).entries) visit(uri, entry);
  }
  return found;
}
