const RIGHT_TO_LEFT = ['Arab', 'Hebr', 'Thaa', 'Syrc', 'Nkoo', 'Adlm'];

export interface Language {
  lang?: string;
  dir?: string;
}

/** The `lang` and `dir` for a language as a document names it. Neither for what is no language tag. */
export function languageOf(name: string | null | undefined): Language {
  const lang = name?.trim().replaceAll('_', '-');
  try {
    return lang
      ? { lang, dir: RIGHT_TO_LEFT.includes(new Intl.Locale(lang).maximize().script ?? '') ? 'rtl' : 'ltr' }
      : {};
  } catch {
    return {};
  }
}
