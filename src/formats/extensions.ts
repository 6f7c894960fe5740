const XML_NAME = /\.(?:xml|nxml|jats|dbk|docbook|tei|dita|ditamap|xhtml|opf)$/i;

/** Whether a file is read as XML. Any other is an asset. */
export function isXmlName(path: string): boolean {
  return XML_NAME.test(path);
}
