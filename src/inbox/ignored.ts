import picomatch from 'picomatch';

/** Hidden files, and the files in progress and backups of editors, uploaders and sync tools. */
const HIDDEN_OR_TEMPORARY = anyOf(
  String.raw`^(\.|~\$)`,
  '~$',
  '^#.*#$',
  String.raw`\.(filepart|part|partial|crdownload|tmp|temp|swp|swx|bak|!sync|rsls[a-z]?)$`,
  String.raw`.\.\w+\.(orig|rej)$`,
);

/** Recycle bins, old versions, snapshots, and what else file servers and sync tools keep for themselves. */
const HOUSEKEEPING = anyOf(
  // Synology, QNAP
  '^(#recycle|#snapshot|@eaDir|@tmp|@sharesnap|@Recycle|@Recently-Snapshot|@__thumb)$',
  // NetApp, ZFS, Btrfs, Ceph, Samba
  String.raw`^(~snapshot|\.snap(shots?)?|\.zfs|\.recycle|@GMT-\d{4}(\.\d\d){2}-\d\d(\.\d\d){2}|lost\+found)$`,
  // Windows
  String.raw`^(\$RECYCLE\.BIN|System Volume Information|DfsrPrivate|(eh)?Thumbs\.db|desktop\.ini)$`,
  // macOS, Netatalk, Linux desktops
  String.raw`^(__MACOSX|Icon\r|Network Trash Folder|Temporary Items|TheVolumeSettingsFolder|\.Trash(es|-\d+)?)$`,
  // Syncthing, Resilio, Dropbox
  String.raw`^\.(stversions|sync|dropbox\.cache)$`,
);

export function isIgnoredName(name: string): boolean {
  return HIDDEN_OR_TEMPORARY.test(name) || isHousekeeping(name);
}

export function isHousekeeping(name: string): boolean {
  // In other cases of letters this is an ordinary word.
  return HOUSEKEEPING.test(name) || name === 'RECYCLER';
}

/** Tests inbox paths against the setting `ignore`. A glob with no slash before its end is for a name at any depth. */
export function matchGlobs(globs: readonly string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const anchored = globs.map((given) => {
    const glob = given.normalize('NFC').replace(/(?<=.)\/+$/, '');
    return glob.includes('/') ? glob.replace(/^\.?\/(?=.)/, '') : `**/${glob}`;
  });
  const matches = picomatch(anchored, { dot: true });
  return (path) => matches(path);
}

function anyOf(...patterns: string[]): RegExp {
  return new RegExp(patterns.join('|'), 'i');
}
