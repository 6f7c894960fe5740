const XML_NAME = /\.(?:xml|nxml|jats|dbk|docbook|tei|dita|ditamap|xhtml|opf)$/i;

/** Whether a file is read as XML. Any other is an asset. */
export function isXmlName(path: string): boolean {
  return XML_NAME.test(path);
}

/** Markdown and HTML are chapters while a master lists them, and assets otherwise. */
export function proseSyntaxOf(path: string): 'markdown' | 'html' | undefined {
  if (/\.(?:md|markdown|mdita)$/i.test(path)) return 'markdown';
  return /\.(?:html?|hdita)$/i.test(path) ? 'html' : undefined;
}
