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
