-- One row. `version` counts changes to books, so that no two states of a book share a number.
CREATE TABLE state (
  version INTEGER NOT NULL,
  -- The device and inode of the inbox when it was last trusted.
  inbox TEXT,
  -- The boot in which the library was last known to be whole.
  boot TEXT
);
INSERT INTO state (version) VALUES (0);

-- Whoever writes a document holds its row. `token` tells one holding from the next.
CREATE TABLE locks (
  uri TEXT PRIMARY KEY,
  token TEXT NOT NULL,
  purpose TEXT NOT NULL,
  expires_at INTEGER NOT NULL
) WITHOUT ROWID;

-- What was read ---------------------------------------------------------------------------------

CREATE TABLE drops (
  file TEXT PRIMARY KEY,
  folder TEXT NOT NULL,
  -- The file as it was last read, good or bad.
  stamp TEXT NOT NULL,
  inode TEXT NOT NULL,
  hash TEXT NOT NULL,
  recipe TEXT NOT NULL,
  seen INTEGER NOT NULL,
  lenders TEXT,
  failure TEXT,
  redo TEXT CHECK (redo IN ('read', 'run')),
  -- Gone, but from an inbox that may come back.
  held INTEGER NOT NULL DEFAULT 0,
  -- Its last good version.
  arrival INTEGER,
  digest TEXT,
  role TEXT,
  -- How it stands among the others.
  fragment INTEGER NOT NULL DEFAULT 0,
  displaced INTEGER NOT NULL DEFAULT 0,
  hidden TEXT NOT NULL DEFAULT '[]'
) WITHOUT ROWID;
CREATE INDEX drops_by_folder ON drops (folder, role);
CREATE INDEX drops_by_inode ON drops (inode);
CREATE INDEX drops_by_seen ON drops (seen);
CREATE INDEX drops_held ON drops (held) WHERE held;

CREATE TABLE records (
  file TEXT PRIMARY KEY,
  json TEXT NOT NULL
);

-- Other files that a drop's last reading or run looked at. An absolute `target` is outside the inbox.
CREATE TABLE dependencies (
  file TEXT NOT NULL,
  stage TEXT NOT NULL CHECK (stage IN ('read', 'peek', 'run')),
  target TEXT NOT NULL,
  signature TEXT NOT NULL,
  PRIMARY KEY (file, stage, target)
) WITHOUT ROWID;
CREATE INDEX dependencies_by_target ON dependencies (target);

-- What follows from the records ---------------------------------------------------------------------

CREATE TABLE links (
  file TEXT NOT NULL,
  kind TEXT NOT NULL CHECK (kind IN ('lists', 'includes')),
  target TEXT NOT NULL,
  position INTEGER NOT NULL,
  PRIMARY KEY (file, kind, target, position)
) WITHOUT ROWID;
CREATE INDEX links_by_target ON links (target, kind);

-- The URIs, sort keys and identities that each drop wants, whether or not it has them.
CREATE TABLE stakes (
  key TEXT NOT NULL,
  file TEXT NOT NULL,
  PRIMARY KEY (key, file)
) WITHOUT ROWID;

CREATE TABLE documents (
  path TEXT PRIMARY KEY,
  file TEXT NOT NULL,
  hash TEXT NOT NULL
) WITHOUT ROWID;
CREATE INDEX documents_by_file ON documents (file);

-- Changes to the library that are committed and not yet made. With no `staged` file, the document goes.
CREATE TABLE pending (
  path TEXT PRIMARY KEY,
  staged TEXT
) WITHOUT ROWID;

-- The documents of displaced drops and of last good versions, which the inbox may not give back.
CREATE TABLE kept (
  file TEXT NOT NULL,
  hash TEXT NOT NULL,
  bytes BLOB NOT NULL,
  PRIMARY KEY (file, hash)
);

CREATE TABLE books (
  uri TEXT PRIMARY KEY,
  rank TEXT NOT NULL,
  present INTEGER NOT NULL,
  title TEXT NOT NULL,
  language TEXT,
  folded TEXT NOT NULL,
  total INTEGER NOT NULL,
  chapters INTEGER NOT NULL,
  collation TEXT NOT NULL,
  head TEXT NOT NULL,
  -- A person's edits.
  frame TEXT,
  version INTEGER NOT NULL,
  toc_version INTEGER NOT NULL,
  changed_at INTEGER NOT NULL,
  -- Its source.xml as last seen, and every head that Catchword may have written there since.
  written_version INTEGER NOT NULL DEFAULT 0,
  written_hash TEXT,
  written_stamp TEXT,
  written_heads TEXT NOT NULL DEFAULT '[]'
);
CREATE INDEX books_by_rank ON books (rank) WHERE present;
CREATE INDEX books_by_version ON books (version);
CREATE INDEX books_unwritten ON books (uri) WHERE written_version != toc_version;

-- Top-level entries, kept serialized. A foreign one has the `owner` '' and keeps its `entry`.
CREATE TABLE toc (
  id INTEGER PRIMARY KEY,
  book TEXT NOT NULL,
  rank TEXT NOT NULL,
  owner TEXT NOT NULL,
  position INTEGER NOT NULL,
  chapters INTEGER NOT NULL,
  name TEXT NOT NULL,
  json TEXT NOT NULL,
  xml TEXT NOT NULL,
  entry TEXT
);
CREATE UNIQUE INDEX toc_in_order ON toc (book, rank);
CREATE INDEX toc_by_owner ON toc (owner, position);

-- The documents within each row of `toc`, in reading order.
CREATE TABLE pages (
  toc INTEGER NOT NULL,
  number INTEGER NOT NULL,
  path TEXT NOT NULL,
  title TEXT NOT NULL,
  kind TEXT NOT NULL,
  PRIMARY KEY (toc, number)
) WITHOUT ROWID;
CREATE INDEX pages_by_path ON pages (path);

CREATE TABLE votes (
  owner TEXT NOT NULL,
  position INTEGER NOT NULL,
  rank TEXT NOT NULL,
  book TEXT NOT NULL,
  master INTEGER NOT NULL,
  head TEXT NOT NULL,
  file TEXT NOT NULL,
  PRIMARY KEY (owner, position, rank)
) WITHOUT ROWID;
CREATE INDEX votes_by_book ON votes (book, master, head);

-- Entries that left a book lately. In a source.xml that is behind, they are stale and not foreign.
CREATE TABLE retired (
  book TEXT NOT NULL,
  name TEXT NOT NULL,
  retired_at INTEGER NOT NULL,
  PRIMARY KEY (book, name)
) WITHOUT ROWID;

-- Problems are replaced a `scope` at a time.
CREATE TABLE problems (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  scope TEXT NOT NULL,
  file TEXT NOT NULL,
  severity TEXT NOT NULL,
  code TEXT NOT NULL,
  message TEXT NOT NULL,
  line INTEGER,
  "column" INTEGER
);
CREATE INDEX problems_by_scope ON problems (scope);
CREATE INDEX problems_by_file ON problems (file);
