/** Changes where the order that `Intl.Collator` gives may. */
export const ICU_VERSION: string = `icu ${process.versions.icu}, cldr ${process.versions.cldr}`;

const collators = new Map<string, Intl.Collator>();

/** The canonical form of a BCP 47 tag. Undefined where it is malformed, or names no language that ICU has heard of. */
export function toLanguageTag(text: string): string | undefined {
  let tag: string;
  try {
    tag = new Intl.Locale(text).toString();
  } catch {
    return undefined;
  }
  const [language = ''] = tag.split('-');
  const isKnown =
    language === 'und' || new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(language);
  return isKnown ? tag : undefined;
}

/** The tag for what a book states as its language, or that of Unicode's root order. */
export function tagOfBook(language: string | null | undefined): string {
  return toLanguageTag(language?.replaceAll('_', '-') ?? '') ?? 'und';
}

/** It compares numbers by value. At `base` it tells letters apart, but not their accents or case. */
export function collatorOf(tag: string, sensitivity: 'base' | 'variant' = 'variant'): Intl.Collator {
  const name = `${tag} ${sensitivity}`;
  // English has Unicode's root order. Without it, a language with no order of its own would get the machine's.
  const collator = collators.get(name) ?? new Intl.Collator([tag, 'en'], { numeric: true, sensitivity });
  collators.set(name, collator);
  return collator;
}
