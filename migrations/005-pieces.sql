-- The drops that say what work they are a piece of, and that no master lists.
CREATE TABLE pieces (
  file TEXT PRIMARY KEY,
  folder TEXT NOT NULL,
  -- The folder above that; null at the top.
  parent TEXT,
  -- What it says of itself. `ids` are separated by spaces.
  work TEXT,
  ids TEXT,
  prev TEXT,
  next TEXT,
  -- Its book; null where it is a book itself, or joins its folder's master.
  book TEXT,
  -- Why that is not its folder's book.
  gathered TEXT CHECK (gathered IN ('collection', 'work')),
  -- Its sort key there, where Catchword may choose one, and the one that a chain gives it instead.
  sort TEXT,
  chain_sort TEXT
) WITHOUT ROWID;
CREATE INDEX pieces_by_parent ON pieces (parent, work, folder);
CREATE INDEX pieces_by_folder ON pieces (folder, work);
CREATE INDEX pieces_by_book ON pieces (book, file);
CREATE INDEX pieces_chained ON pieces (book) WHERE prev NOT NULL OR next NOT NULL;

-- The works whose pieces are in several of the folders directly below `parent`.
CREATE TABLE works (
  parent TEXT NOT NULL,
  work TEXT NOT NULL,
  book TEXT NOT NULL,
  PRIMARY KEY (parent, work)
) WITHOUT ROWID;

-- Its entry names a place within the document, as a headword's does.
ALTER TABLE pages ADD COLUMN within INTEGER NOT NULL DEFAULT 0;
