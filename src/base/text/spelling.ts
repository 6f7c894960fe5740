const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cf}]|[^\P{Cc}\s]/gu;
/** The empty Braille cell shows as a space. */
const SPACES = /[\s\u2800]+/g;
const UNSEEN = /[\p{Default_Ignorable_Code_Point}\p{Cf}\p{Cc}\u2800]|[^\S ]|(?<=^|[ /]) | (?=$|\/)/gu;

/** The same for two URIs that differ only in letter case, invisible characters or kinds and amounts of space. */
export function spellingKey(uri: string): string {
  const segments = uri.replace(INVISIBLE, '').replace(SPACES, ' ').split('/');
  const plain = segments.flatMap((segment) => segment.trim() || []).join('/');
  return plain.toLowerCase().replaceAll('ς', 'σ').normalize('NFC');
}

/** Writes each character that a reader could not see, or would take for a plain space, as `<U+00A0>`. */
export function showUnseen(uri: string): string {
  return uri.replace(UNSEEN, (one) => `<U+${one.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}>`);
}

export function countUnseen(uri: string): number {
  return uri.match(UNSEEN)?.length ?? 0;
}
