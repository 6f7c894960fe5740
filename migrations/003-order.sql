-- What a row of `toc` is ordered by, where no master gives its place. See toc/order/book-order.ts.
ALTER TABLE toc ADD COLUMN sort_key TEXT;
ALTER TABLE toc ADD COLUMN key_kind TEXT CHECK (key_kind IN ('ascii', 'unicode', 'title'));
ALTER TABLE toc ADD COLUMN tie_break TEXT;
-- The one that its drop's rules ask for. A foreign row has none.
ALTER TABLE toc ADD COLUMN collation TEXT;
CREATE INDEX toc_by_collation ON toc (book, collation, owner) WHERE collation IS NOT NULL;
CREATE INDEX toc_by_key_kind ON toc (book, key_kind) WHERE key_kind != 'ascii';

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
