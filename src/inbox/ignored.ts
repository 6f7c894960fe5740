/** Hidden files, editors' and uploaders' files in progress, and what file servers keep for themselves. */
const IGNORED = new RegExp(
  [
    String.raw`^(\.|~\$)`,
    '~$',
    '^#.*#$',
    String.raw`\.(filepart|part|partial|crdownload|tmp|temp|swp|swx|bak)$`,
    String.raw`^(@eaDir|__MACOSX|#recycle|#snapshot|lost\+found|\$RECYCLE\.BIN|System Volume Information)$`,
    String.raw`^(Thumbs\.db|desktop\.ini)$`,
  ].join('|'),
  'i',
);

export function isIgnoredName(name: string): boolean {
  return IGNORED.test(name);
}

export function isIgnored(file: string): boolean {
  return file.split('/').some(isIgnoredName);
}
