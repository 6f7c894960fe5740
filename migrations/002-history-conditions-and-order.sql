-- Tables, columns and the members of stored records take the names that the code has for them.

ALTER TABLE stakes RENAME TO unique_keys;
ALTER TABLE votes RENAME TO metadata_candidates;
ALTER TABLE metadata_candidates RENAME COLUMN head TO metadata;
DROP INDEX votes_by_book;
CREATE INDEX metadata_candidates_by_book ON metadata_candidates (book, master, metadata);
ALTER TABLE drops RENAME COLUMN recipe TO options_id;
ALTER TABLE drops RENAME COLUMN lenders TO entity_sources;
ALTER TABLE books RENAME COLUMN head TO metadata;
ALTER TABLE books RENAME COLUMN frame TO manual_edits;
ALTER TABLE books RENAME COLUMN written_heads TO written_metadata;

UPDATE records SET json = json_set(
  json_remove(json, '$.claims'),
  '$.contributions',
  json((
    SELECT json_group_array(json_set(json_remove(value, '$.head'), '$.metadata', value -> '$.head') ORDER BY key)
    FROM json_each(records.json, '$.claims')
  ))
);

-- Equal for book URIs that look alike. The function is `spellingKey`, which migrate.ts provides.
ALTER TABLE books ADD COLUMN spelling_key TEXT NOT NULL DEFAULT '';
UPDATE books SET spelling_key = spelling_key(uri);
CREATE INDEX books_by_spelling ON books (spelling_key) WHERE present;

-- Drops that are empty and once were not.
CREATE TABLE emptied (file TEXT PRIMARY KEY) WITHOUT ROWID;
-- The inbox (as the folder '') and each mount point within it, as they were when last trusted.
CREATE TABLE roots (
  folder TEXT PRIMARY KEY,
  identity TEXT NOT NULL,
  -- A folder in its place whose files are taken, though its deletions are held.
  accepted TEXT
) WITHOUT ROWID;
INSERT INTO roots SELECT '', inbox, NULL FROM state WHERE inbox IS NOT NULL;
ALTER TABLE state DROP COLUMN inbox;

-- It came from a folder that has taken a root's place, and is not trusted yet.
ALTER TABLE drops ADD COLUMN provisional INTEGER NOT NULL DEFAULT 0;
CREATE INDEX drops_provisional ON drops (provisional) WHERE provisional;
CREATE INDEX drops_without_good_version ON drops (hash) WHERE arrival IS NULL;

-- Its file in the library, when that was last known to have this hash.
ALTER TABLE documents ADD COLUMN stamp TEXT;

-- What Catchword once wrote in the library, so that an old copy is known when it comes back.
CREATE TABLE past_documents (
  path TEXT NOT NULL,
  hash TEXT NOT NULL,
  replaced_at INTEGER NOT NULL,
  PRIMARY KEY (path, hash)
) WITHOUT ROWID;
CREATE INDEX past_documents_by_time ON past_documents (replaced_at);
CREATE TABLE past_metadata (
  book TEXT NOT NULL,
  metadata TEXT NOT NULL,
  written_at INTEGER NOT NULL,
  PRIMARY KEY (book, metadata)
) WITHOUT ROWID;
CREATE INDEX past_metadata_by_time ON past_metadata (written_at);
CREATE INDEX retired_by_time ON retired (retired_at);

-- Old values that a person's last save of a source.xml brought back. Saved again, they are edits.
CREATE TABLE set_aside (
  book TEXT PRIMARY KEY,
  metadata TEXT NOT NULL
) WITHOUT ROWID;

-- Foreign entries that stand below the entry of a drop's document, `host`. That entry's row in `toc` has them too.
CREATE TABLE nested_foreign (
  book TEXT NOT NULL,
  position INTEGER NOT NULL,
  host TEXT NOT NULL,
  entry TEXT NOT NULL,
  PRIMARY KEY (book, position)
) WITHOUT ROWID;
ALTER TABLE pages ADD COLUMN nested_foreign INTEGER NOT NULL DEFAULT 0;

-- The target in lower case. These values do for a start: the upgrade transforms every drop again.
ALTER TABLE links ADD COLUMN folded TEXT;
ALTER TABLE dependencies ADD COLUMN folded TEXT;
UPDATE links SET folded = lower(target);
UPDATE dependencies SET folded = lower(target);
CREATE INDEX links_by_folded ON links (folded);
CREATE INDEX dependencies_by_folded ON dependencies (folded);

-- By the last segment of the path, with ASCII letters in lower case: for a reference that does not quite give the path.
CREATE INDEX documents_by_name ON documents (lower(substr(path, length(rtrim(path, replace(path, '/', ''))) + 1)));

-- How many top-level entries a row gives the TOC, and whether its JSON must go through toc/in-book/outline.ts to be served.
ALTER TABLE toc ADD COLUMN total INTEGER NOT NULL DEFAULT 1;
ALTER TABLE toc ADD COLUMN needs_outline INTEGER NOT NULL DEFAULT 0;
CREATE INDEX toc_needing_outline ON toc (book) WHERE needs_outline;

-- The conditions that pages are read with, by their hash.
CREATE TABLE filters (id TEXT PRIMARY KEY, json TEXT NOT NULL) WITHOUT ROWID;
ALTER TABLE pages ADD COLUMN filters TEXT;
CREATE INDEX pages_by_filters ON pages (filters) WHERE filters IS NOT NULL;
-- A hash of what the book makes of the page: its filters, and its sections' titles.
ALTER TABLE pages ADD COLUMN variant TEXT;

-- The ids that each drop has as targets, and those that its titles use.
CREATE TABLE title_references (
  file TEXT NOT NULL,
  role TEXT NOT NULL CHECK (role IN ('has', 'uses')),
  id TEXT NOT NULL,
  PRIMARY KEY (file, role, id)
) WITHOUT ROWID;
CREATE INDEX title_references_by_id ON title_references (id, role);

-- The XML files and archives that each chapter links to, which are served as they are.
CREATE TABLE attachments (
  file TEXT NOT NULL,
  target TEXT NOT NULL,
  PRIMARY KEY (file, target)
) WITHOUT ROWID;
CREATE INDEX attachments_by_target ON attachments (target);

-- Archives that format 1 published as assets. They are not read as folders until they change.
CREATE TABLE asset_archives (file TEXT PRIMARY KEY, hash TEXT NOT NULL) WITHOUT ROWID;
INSERT INTO asset_archives SELECT file, hash FROM drops WHERE (file LIKE '%.zip' OR file LIKE '%.epub') AND failure IS NULL;

-- Each drop's books before the upgrade, until it ends; then the book URIs that it changed.
CREATE TABLE former_places (
  book TEXT NOT NULL,
  file TEXT NOT NULL,
  hash TEXT NOT NULL,
  options_id TEXT NOT NULL,
  PRIMARY KEY (book, file)
) WITHOUT ROWID;
INSERT INTO former_places SELECT DISTINCT book, file, hash, options_id FROM metadata_candidates JOIN drops USING (file);
CREATE TABLE book_aliases (uri TEXT PRIMARY KEY, target TEXT NOT NULL) WITHOUT ROWID;

-- What a row of `toc` is ordered by, where no master gives its place. See toc/order/book-order.ts.
ALTER TABLE toc ADD COLUMN sort_key TEXT;
ALTER TABLE toc ADD COLUMN key_kind TEXT CHECK (key_kind IN ('ascii', 'unicode', 'title'));
ALTER TABLE toc ADD COLUMN tie_break TEXT;
-- The one that its drop's rules ask for. A foreign row has none.
ALTER TABLE toc ADD COLUMN collation TEXT;
CREATE INDEX toc_by_collation ON toc (book, collation, owner) WHERE collation IS NOT NULL;
CREATE INDEX toc_by_key_kind ON toc (book, key_kind) WHERE key_kind != 'ascii';

-- How many entries are above it. One that a master nests has a row of its own. See toc/entry-rows.ts.
ALTER TABLE toc ADD COLUMN depth INTEGER NOT NULL DEFAULT 0;
CREATE INDEX toc_nested ON toc (book, rank) WHERE depth > 0;

-- The order that a book's ranks are in, unless that is the natural order of ASCII keys.
CREATE TABLE book_orders (
  book TEXT PRIMARY KEY,
  json TEXT NOT NULL,
  -- The version of ICU and its data that made the ranks. Null where they need none.
  icu TEXT
) WITHOUT ROWID;

-- A drop's old rank does as its tie-break until the upgrade has read it again.
UPDATE toc SET
  sort_key = iif(trim(json ->> 'sort') != '', json ->> 'sort', owner),
  tie_break = iif(owner = '', char(1) || '1' || length(ltrim(position, '0')) || ltrim(position, '0'), rank),
  collation = iif(owner = '', NULL, (SELECT collation FROM books WHERE uri = book))
WHERE rank LIKE '1%';
UPDATE toc SET key_kind = iif(sort_key GLOB '*[^ -~]*', 'unicode', 'ascii') WHERE sort_key IS NOT NULL;
UPDATE toc SET rank = '3' || substr(rank, 2) WHERE rank LIKE '2%';
UPDATE metadata_candidates SET rank = '3' || substr(rank, 2) WHERE rank LIKE '2%';
INSERT INTO book_orders SELECT uri, json_object('collation', collation), 'none' FROM books WHERE present;
ALTER TABLE books DROP COLUMN collation;

-- The ids by which published drops name each other: in an issue's contents, and between notices and articles.
CREATE TABLE drop_ids (
  file TEXT NOT NULL,
  role TEXT NOT NULL CHECK (role IN ('has', 'lists', 'notice', 'orders', 'year')),
  item INTEGER NOT NULL,
  id TEXT NOT NULL,
  position INTEGER NOT NULL,
  PRIMARY KEY (file, role, item, id)
) WITHOUT ROWID;
CREATE INDEX drop_ids_by_id ON drop_ids (role, id);

-- The books that are issues of a journal.
CREATE TABLE issues (
  book TEXT PRIMARY KEY,
  journal TEXT NOT NULL,
  json TEXT NOT NULL
) WITHOUT ROWID;
CREATE INDEX issues_by_journal ON issues (journal);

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

-- The log of changes. An id is at least the time in microseconds, so a new or restored catalog repeats none.
CREATE TABLE changes (
  id INTEGER PRIMARY KEY,
  time INTEGER NOT NULL,
  type TEXT NOT NULL CHECK (type IN ('added', 'updated', 'moved', 'removed')),
  book TEXT NOT NULL,
  path TEXT NOT NULL,
  title TEXT NOT NULL,
  from_book TEXT,
  from_path TEXT,
  -- The document's.
  hash TEXT
);
CREATE INDEX changes_by_book ON changes (book);
CREATE INDEX changes_by_former_book ON changes (from_book) WHERE from_book IS NOT NULL;
CREATE INDEX changes_removing ON changes (id) WHERE type = 'removed';

-- One row. The log has every change after the id `start`, up to `head`.
CREATE TABLE change_range (start INTEGER NOT NULL, head INTEGER NOT NULL, pruned INTEGER NOT NULL DEFAULT 0);
INSERT INTO change_range (start, head) VALUES (unixepoch() * 1000000, unixepoch() * 1000000);

-- Each chapter of each book, as the log last had it. `variant` is null where format 1 did not know it.
CREATE TABLE logged_chapters (
  book TEXT NOT NULL,
  path TEXT NOT NULL,
  title TEXT NOT NULL,
  hash TEXT,
  variant TEXT,
  -- JSON: the texts by which it is known again at another place.
  origins TEXT NOT NULL,
  PRIMARY KEY (book, path)
) WITHOUT ROWID;
INSERT OR IGNORE INTO logged_chapters
  SELECT book, path, title, hash, NULL, iif(file IS NULL, '[]', json_array('file ' || file))
  FROM toc JOIN pages ON toc = id LEFT JOIN documents USING (path)
  ORDER BY book, rank, number;

-- The library paths that chapters and books have left, each with the latest that it is known to have.
CREATE TABLE redirects (path TEXT PRIMARY KEY, target TEXT NOT NULL) WITHOUT ROWID;
CREATE INDEX redirects_by_target ON redirects (target);

-- Each receiver, by the hash of its URL, with the id of the last change that it took.
CREATE TABLE webhooks (
  id TEXT PRIMARY KEY,
  cursor INTEGER NOT NULL,
  -- When a process last had it among its settings.
  seen_at INTEGER NOT NULL,
  failures INTEGER NOT NULL DEFAULT 0,
  failure TEXT,
  retry_at INTEGER NOT NULL DEFAULT 0
) WITHOUT ROWID;

-- The check of references. See src/check. It has one row once a check has begun, and none before.
CREATE TABLE check_state (
  -- The release and the reader stylesheet that the chapters were read with.
  edition TEXT NOT NULL,
  -- Goes up with every write, so that a process can tell that another has got ahead of it.
  turn INTEGER NOT NULL
);

-- The inbox and library paths that changed since the check last looked. With no `content`, only a place in a TOC did.
CREATE TABLE check_changes (path TEXT NOT NULL, content INTEGER NOT NULL, PRIMARY KEY (path, content)) WITHOUT ROWID;
CREATE TRIGGER check_saved_document AFTER INSERT ON documents WHEN EXISTS (SELECT 1 FROM check_state)
BEGIN INSERT OR IGNORE INTO check_changes VALUES (NEW.path, 1), (NEW.file, NEW.file = NEW.path); END;
CREATE TRIGGER check_deleted_document AFTER DELETE ON documents WHEN EXISTS (SELECT 1 FROM check_state)
BEGIN INSERT OR IGNORE INTO check_changes VALUES (OLD.path, 1), (OLD.file, OLD.file = OLD.path); END;
CREATE TRIGGER check_saved_drop BEFORE INSERT ON drops
WHEN EXISTS (SELECT 1 FROM check_state) AND NEW.hash IS NOT (SELECT hash FROM drops WHERE file = NEW.file)
BEGIN INSERT OR IGNORE INTO check_changes VALUES (NEW.file, 1); END;
CREATE TRIGGER check_deleted_drop AFTER DELETE ON drops WHEN EXISTS (SELECT 1 FROM check_state)
BEGIN INSERT OR IGNORE INTO check_changes VALUES (OLD.file, 1); END;
CREATE TRIGGER check_saved_page AFTER INSERT ON pages WHEN EXISTS (SELECT 1 FROM check_state)
BEGIN INSERT OR IGNORE INTO check_changes VALUES (NEW.path, 0); END;
CREATE TRIGGER check_deleted_page AFTER DELETE ON pages WHEN EXISTS (SELECT 1 FROM check_state)
BEGIN INSERT OR IGNORE INTO check_changes VALUES (OLD.path, 0); END;

-- Each document in each of its books.
CREATE TABLE check_pages (
  id INTEGER PRIMARY KEY,
  path TEXT NOT NULL,
  book TEXT NOT NULL,
  -- 2: see whether it must be read again. 1: look up its references. 0: nothing.
  step INTEGER NOT NULL DEFAULT 2,
  -- Of what it was read from. Null where it must be read again.
  signature TEXT,
  UNIQUE (path, book)
);
CREATE INDEX check_pages_waiting ON check_pages (book, step DESC) WHERE step > 0;
CREATE TABLE check_readings (page INTEGER PRIMARY KEY, json TEXT NOT NULL);

-- The ids that the pages of a book have in their sources.
CREATE TABLE check_ids (
  book TEXT NOT NULL,
  id TEXT NOT NULL,
  page INTEGER NOT NULL,
  PRIMARY KEY (book, id, page)
) WITHOUT ROWID;

-- What each page's result depends on, and the step that it goes back to when that changes. See src/check/needs.ts.
CREATE TABLE check_needs (
  need TEXT NOT NULL,
  step INTEGER NOT NULL,
  page INTEGER NOT NULL,
  PRIMARY KEY (need, step, page)
) WITHOUT ROWID;
CREATE INDEX check_needs_by_page ON check_needs (page, step);

-- The dead references of each page. Those with one file, code and message are one row of `problems`.
CREATE TABLE check_findings (
  page INTEGER NOT NULL,
  file TEXT NOT NULL,
  code TEXT NOT NULL,
  message TEXT NOT NULL,
  line INTEGER,
  "column" INTEGER,
  -- Null where the cause is the same in any book.
  book TEXT
);
CREATE INDEX check_findings_by_page ON check_findings (page);
CREATE INDEX check_findings_by_file ON check_findings (file);

CREATE INDEX problems_by_code ON problems (severity, code);
