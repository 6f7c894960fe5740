import { type BookMetadata, meaningOf, plainText } from './book-metadata.js';
import { type ManualEdits, TOC } from './manual-edits.js';

/** An element or attribute that was saved as Catchword once wrote it. */
export interface StaleValue {
  key: string;
  /** In canonical form (see `meaningOf`). */
  meaning: string;
  /** Undefined where it was left out. */
  text?: string;
}

export interface EditHistory {
  /** The edits that the file had before this save. */
  earlier?: ManualEdits;
  /** All that Catchword has written there. */
  past: BookMetadata[];
  /** The values that were set aside at the last save, and so are meant if they come again. */
  confirmed: BookMetadata;
}

/** Takes out of a person's edits the values that their editor only brought back from an older version of the file. */
export function setAsideStale(
  found: ManualEdits | undefined,
  { earlier, past, confirmed }: EditHistory,
): { manualEdits?: ManualEdits; stale: StaleValue[] } {
  if (!found) return { stale: [] };
  const stale = Object.entries(found.edits).flatMap(([key, meaning]): StaleValue[] => {
    if (earlier?.edits[key] === meaning || confirmed[key] === meaning) return [];
    const value = past.find((metadata) => meaningOf(metadata, key) === meaning);
    if (!value) return [];
    return [
      { key, meaning, text: meaning === '' ? undefined : key.startsWith('@') ? meaning : plainText(value[key] ?? '') },
    ];
  });
  const manualEdits = stale.reduce((edits, { key }) => revert(edits, key, earlier), found);
  return { manualEdits: Object.keys(manualEdits.edits).length > 0 ? manualEdits : undefined, stale };
}

/** Gives a key back to the drops, or to the edit that it had before. */
function revert(found: ManualEdits, key: string, earlier: ManualEdits | undefined): ManualEdits {
  const { [key]: _, ...edits } = found.edits;
  if (!earlier || !Object.hasOwn(earlier.edits, key)) return { ...found, edits };
  const isIt = (item: { key: string }): boolean => item.key === key;
  const at = found.items.findIndex((item) => isIt(item) || item.key === TOC);
  const others = found.items.filter((item) => !isIt(item));
  const hasName = ([name]: [string, string]): boolean => `@${name}` === key;
  return {
    ...found,
    items: others.toSpliced(at, 0, ...earlier.items.filter(isIt)),
    attributes: [...found.attributes.filter((one) => !hasName(one)), ...earlier.attributes.filter(hasName)],
    edits: { ...edits, [key]: earlier.edits[key] as string },
    title: key === 'title' ? earlier.title : found.title,
  };
}
