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

-- The same for URIs that look alike. The function is `spellingKey`, which migrate.ts provides.
ALTER TABLE books ADD COLUMN spelling_key TEXT NOT NULL DEFAULT '';
UPDATE books SET spelling_key = spelling_key(uri);
CREATE INDEX books_by_spelling ON books (spelling_key) WHERE present;

-- Drops that are empty and once were not.
CREATE TABLE emptied (file TEXT PRIMARY KEY) WITHOUT ROWID;
