const BOOK = /^\/books\/([^?]+?)(\/toc|\/epub)?\/?(\?.*)?$/s;
const FILE = /^(\/documents\/|\/inbox\/)([^?]+)(.*)$/s;

/**
 * Encodes the raw slashes in a book's URI or a file's path, since a route's parameter does not cross one.
 * It works on the URL as it came: once decoded, `a/b%2Ftoc` could not be told from `a/b/toc`.
 */
export function rewriteUrl(url: string): string {
  if (/^\/books\/(\?|$)/.test(url)) return url.replace('/books/', '/books');
  const book = BOOK.exec(url);
  if (book) return `/books/${encodeSlashes(book[1])}${book[2] ?? ''}${book[3] ?? ''}`;
  const file = FILE.exec(url);
  return file ? `${file[1]}${encodeSlashes(file[2])}${file[3]}` : url;
}

/**
 * A proxy may pass the public path on, or cut it off. That path may also be a route's own, such as `/books/`, so it
 * is cut here only where a route is left.
 */
export function withoutRoot(url: string, root: string, isRoute: (url: string) => boolean): string {
  if (root === '/') return url;
  if (url.startsWith(root)) {
    const rest = url.slice(root.length - 1);
    return isRoute(rewriteUrl(rest)) ? rest : url;
  }
  const [path = ''] = url.split('?');
  return `${path}/` === root && !isRoute(url) ? `/${url.slice(path.length)}` : url;
}

function encodeSlashes(path = ''): string {
  return path.replaceAll('/', '%2F');
}
