import { type Problem, warning } from '../base/problem.js';
import { childrenOf, type Entry, sectionsOf } from './entry.js';

// Two sections of a chapter with one id, as after copy and paste. The reader's tidy.xsl names the later ones as this does.

/** Marks the sections that share their id with another, both among the entries and in the `text` of their document. */
export function markRepeatedIds(entries: Entry[], text: string): void {
  for (const entry of entries) {
    const byId = new Map<string, Entry[]>();
    for (const section of sectionsOf(entry))
      byId.set(section.fragment ?? '', [...(byId.get(section.fragment ?? '') ?? []), section]);
    for (const [id, sections] of byId) {
      if (sections.length > 1 && countIds(text, id) > 1) for (const section of sections) section.repeatedId = true;
    }
    markRepeatedIds(
      childrenOf(entry).filter(({ kind }) => kind !== 'section'),
      text,
    );
  }
}

/**
 * Gives each later one of those sections an anchor of its own, and adds a warning. It follows the filtering, since
 * sections for different editions may well share an id.
 */
export function withDistinctAnchors(top: Entry, problems: Problem[]): Entry {
  const visit = (entry: Entry, file: string, counts: Map<string, number>): Entry => {
    if (entry.kind !== 'section') [file, counts] = [entry.file ?? file, new Map()];
    const { fragment = '', attributes, repeatedId } = entry;
    const count = repeatedId ? (counts.get(fragment) ?? 0) + 1 : 0;
    if (repeatedId) counts.set(fragment, count);
    if (count === 2) {
      const message = `several sections have the id "${fragment}", so the later ones are at #${fragment}--2 and on, in the reader alone; give each its own`;
      problems.push(warning('repeated-id', message, { file }));
    }
    const content = entry.content.map((item) => (typeof item === 'string' ? item : visit(item, file, counts)));
    if (count < 2) return { ...entry, content };
    return {
      ...entry,
      content,
      fragment: `${fragment}--${count}`,
      attributes: { ...attributes, uri: `${attributes.uri}--${count}` },
    };
  };
  return hasRepeatedId(top) ? visit(top, '', new Map()) : top;
}

function hasRepeatedId({ repeatedId, content }: Entry): boolean {
  return repeatedId === true || content.some((item) => typeof item !== 'string' && hasRepeatedId(item));
}

function countIds(text: string, id: string): number {
  return [...text.matchAll(/\s(?:xml:)?id\s*=\s*(?:"([^"]*)"|'([^']*)')/g)].filter(
    ([, a, b]) => (a ?? b)?.trim() === id,
  ).length;
}
