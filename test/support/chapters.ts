/** A chapter in the native format. */
export function chapter(sort, more = {}) {
  const { book = 'tides', name = `${sort}.xml`, title = `Chapter ${sort}`, bookTitle = 'Tides' } = more;
  const { uri = `/${book}/${name}`, body = '<p>Text.</p>' } = more;
  return `<document uri="${uri}" sort="${sort}">
  <metadata>
    <title>${title}</title>
    <parent-uri>${book}</parent-uri>
    <parent-title>${bookTitle}</parent-title>
  </metadata>
  <body>${body}</body>
</document>
`;
}

/** Drops named for their sort keys. */
export function chapters(sorts, more = {}) {
  return Object.fromEntries(sorts.map((sort) => [`${sort}.xml`, chapter(sort, more)]));
}

/** The titles of the entries in a source.xml, at any depth. */
export function titlesIn(parent) {
  return [...parent.matchAll(/<toc-entry[^>]*>\s*<title>([^<]*)</g)].map(([, title]) => title);
}
