import { SaxesParser } from 'saxes';
import { expect } from 'vitest';
import { NEVER } from './mishaps.js';

const parse = (xml) => new SaxesParser({ xmlns: true }).write(xml).close();

/** Reads one book in every way, and throws at an answer that is wrong. Gives how many it checked. */
export async function checkAnswers(site, service, book) {
  let checked = 0;
  const read = async (path) => {
    // Only a service that was killed fails to answer.
    const answer = await service
      .fetch(path)
      .then(
        async (response) => ({ status: response.status, text: await response.text() }),
        () => {},
      )
      .catch(() => {});
    if (answer) expect([200, 404], `${path}: ${answer.text}`).toContain(answer.status);
    checked += answer ? 1 : 0;
    return answer?.status === 200 ? answer.text : undefined;
  };
  const toc = await read(`/books/${book}/toc`);
  const { total, entries } = JSON.parse(toc ?? '{ "total": 0, "entries": [] }');
  expect(entries).toHaveLength(total);
  expect(new Set(entries.map(({ uri }) => uri)).size).toBe(total);
  expect(entries.map(({ title }) => title)).not.toContain(NEVER);
  if (book === 'a' && toc)
    expect(entries.map(({ sort }) => sort)).toEqual(expect.arrayContaining(['996', '997', '998']));
  const keys = entries.flatMap(({ sort }) => (book === 'manual' ? [] : Number(sort)));
  expect(keys).toEqual([...new Set(keys)].sort((a, b) => a - b));

  const documents = entries.slice(0, 3).map(({ href }) => href);
  for (const path of [`/books/${book}`, `/books/${book}/toc?format=xml`, ...documents]) {
    const xml = await read(path);
    if (xml !== undefined) parse(xml);
  }
  for (const path of [`${book}/source.xml`, ...entries.slice(-3).map(({ uri }) => uri.slice(1))]) {
    try {
      parse(site.read(path));
    } catch (error) {
      if (error.code !== 'ENOENT') throw error;
    }
  }
  return checked;
}
