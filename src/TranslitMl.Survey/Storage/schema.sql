-- Format 1. docs/survey-schema.md describes it, and the comments within a statement show in any SQLite browser.

CREATE TABLE works (
  id INTEGER PRIMARY KEY,
  code TEXT NOT NULL UNIQUE,  -- T0099
  title TEXT,
  byline TEXT,                -- as the header or the catalogue has it
  translator TEXT,            -- who made the Chinese text; joint names are joined by 、
  is_translation INTEGER NOT NULL DEFAULT 0,
  dynasty TEXT,
  year_from INTEGER,
  year_to INTEGER,
  date_basis TEXT,            -- catalog, translator or dynasty
  doubtful INTEGER NOT NULL DEFAULT 0
);

CREATE TABLE credits (
  work_id INTEGER NOT NULL REFERENCES works,
  position INTEGER NOT NULL,  -- 1 for the first name of a byline
  person TEXT NOT NULL,
  PRIMARY KEY (work_id, position)
) WITHOUT ROWID;

CREATE TABLE sources (
  path TEXT PRIMARY KEY,      -- a file as it was given
  hash TEXT                   -- of its bytes
) WITHOUT ROWID;

CREATE TABLE parts (          -- a stretch of one work in one file: the unit that a build keeps or redoes
  id INTEGER PRIMARY KEY,
  work_id INTEGER NOT NULL REFERENCES works,
  source TEXT NOT NULL REFERENCES sources,
  file TEXT NOT NULL,         -- the source, or an entry of it if it is an archive
  start INTEGER NOT NULL,     -- in code points of the file's text as read
  length INTEGER NOT NULL,
  first_line TEXT NOT NULL,
  last_line TEXT NOT NULL,
  title TEXT,                 -- these three as the file has them
  byline TEXT,
  printed_byline TEXT,
  hash TEXT NOT NULL          -- of its text, lines and roles
);
CREATE INDEX parts_by_work ON parts (work_id);
CREATE INDEX parts_by_source ON parts (source);

CREATE TABLE terms (
  id INTEGER PRIMARY KEY,
  term TEXT NOT NULL UNIQUE,  -- as the text writes it
  folded TEXT NOT NULL,       -- with variant and simplified characters folded
  resolved INTEGER NOT NULL DEFAULT 0  -- 1 if its original was sought by sound too, 2 if only in tables
);
CREATE INDEX terms_by_folded ON terms (folded);

CREATE TABLE occurrences (
  part_id INTEGER NOT NULL REFERENCES parts,
  term_id INTEGER NOT NULL REFERENCES terms,
  start INTEGER NOT NULL,     -- in code points from the part's start
  line TEXT NOT NULL,         -- T02n0099_p0297b19, or else a line number
  role TEXT NOT NULL,         -- main, heading, byline, preface, small-print or appendix
  confidence INTEGER NOT NULL,  -- in ten-thousandths
  left_context TEXT NOT NULL,
  right_context TEXT NOT NULL,
  PRIMARY KEY (part_id, term_id, start)
) WITHOUT ROWID;

CREATE TABLE tallies (        -- occurrences, counted
  part_id INTEGER NOT NULL REFERENCES parts,
  term_id INTEGER NOT NULL REFERENCES terms,
  role TEXT NOT NULL,
  count INTEGER NOT NULL,
  PRIMARY KEY (part_id, term_id, role)
) WITHOUT ROWID;
CREATE INDEX tallies_by_term ON tallies (term_id, role, count);

CREATE TABLE totals (         -- tallies, summed over the survey
  term_id INTEGER NOT NULL REFERENCES terms,
  role TEXT NOT NULL,
  count INTEGER NOT NULL,
  PRIMARY KEY (term_id, role)
) WITHOUT ROWID;

CREATE TABLE originals (
  id INTEGER PRIMARY KEY,
  original TEXT NOT NULL,     -- the Sanskrit in IAST, or else the only form known
  pali TEXT,
  search_key TEXT NOT NULL,   -- without diacritics
  pali_search_key TEXT
);
CREATE INDEX originals_by_key ON originals (search_key);
CREATE INDEX originals_by_pali_key ON originals (pali_search_key);

CREATE TABLE term_originals (
  term_id INTEGER NOT NULL REFERENCES terms,
  rank INTEGER NOT NULL,      -- 1 for the term's usual original
  original_id INTEGER NOT NULL REFERENCES originals,
  basis TEXT NOT NULL,        -- user, glossary, edition, lexicon or guess
  confidence REAL NOT NULL,
  PRIMARY KEY (term_id, rank)
) WITHOUT ROWID;
CREATE INDEX term_originals_by_original ON term_originals (original_id);

CREATE TABLE footnotes (      -- the originals that the edition gives
  part_id INTEGER NOT NULL REFERENCES parts,
  term TEXT NOT NULL,
  original TEXT NOT NULL,
  PRIMARY KEY (part_id, term, original)
) WITHOUT ROWID;

CREATE TABLE syllables (      -- what each character of a term writes, where its original is attested
  term_id INTEGER NOT NULL REFERENCES terms,
  position INTEGER NOT NULL,
  character TEXT NOT NULL,
  syllable TEXT NOT NULL,
  folded_character TEXT NOT NULL,
  plain_syllable TEXT NOT NULL,
  word TEXT NOT NULL,         -- the Sanskrit or the Pali, whichever the term fits better
  PRIMARY KEY (term_id, position)
) WITHOUT ROWID;

CREATE TABLE settings (       -- fingerprints of what the last build used
  name TEXT PRIMARY KEY,
  value TEXT NOT NULL
) WITHOUT ROWID;

CREATE TABLE wording (
  part_id INTEGER PRIMARY KEY REFERENCES parts,
  pairs BLOB NOT NULL         -- the counts of adjacent characters in its main text
);

CREATE TABLE style_features (
  kind INTEGER NOT NULL,      -- 0 term, 1 character of terms, 2 character, 3 pair of characters
  key INTEGER NOT NULL,       -- the XXH3 of the folded term, or code points
  weight REAL NOT NULL,
  postings BLOB NOT NULL,     -- its value in each style work that has it
  PRIMARY KEY (kind, key)
);

CREATE TABLE style_works (    -- the translations from which translators are told apart
  position INTEGER PRIMARY KEY,
  work_id INTEGER NOT NULL REFERENCES works,
  translator TEXT NOT NULL,
  distinct_terms INTEGER NOT NULL,
  versions BLOB NOT NULL,     -- the positions of the works that are nearly the same text
  inverse BLOB NOT NULL       -- its row of the inverse kernel matrix
);
CREATE INDEX style_works_by_translator ON style_works (translator, work_id);

CREATE VIEW spellings AS      -- a row for each term and original
SELECT o.original, o.pali, t.term, (SELECT sum(count) FROM totals WHERE term_id = t.id) AS count,
  l.basis, l.confidence, l.rank
FROM terms t
LEFT JOIN term_originals l ON l.term_id = t.id
LEFT JOIN originals o ON o.id = l.original_id;

CREATE VIEW counts AS         -- a row for each term, work and role
SELECT t.term, o.original, l.basis, w.code AS work, w.title, w.translator, w.dynasty, w.year_from, w.year_to,
  w.doubtful, n.role, sum(n.count) AS count
FROM tallies n
JOIN terms t ON t.id = n.term_id
JOIN parts p ON p.id = n.part_id
JOIN works w ON w.id = p.work_id
LEFT JOIN term_originals l ON l.term_id = t.id AND l.rank = 1
LEFT JOIN originals o ON o.id = l.original_id
GROUP BY t.term, o.original, w.code, n.role;

CREATE VIEW concordance AS    -- a row for each occurrence
SELECT w.code AS work, c.line, c.left_context, t.term, c.right_context, o.original, l.basis, c.role,
  c.confidence / 10000.0 AS confidence, w.translator, w.dynasty, w.year_from, w.year_to, w.doubtful,
  p.file, p.start + c.start AS start, p.start + c.start + length(t.term) AS "end"
FROM occurrences c
JOIN terms t ON t.id = c.term_id
JOIN parts p ON p.id = c.part_id
JOIN works w ON w.id = p.work_id
LEFT JOIN term_originals l ON l.term_id = t.id AND l.rank = 1
LEFT JOIN originals o ON o.id = l.original_id;

CREATE VIEW sounds AS         -- a row for each character of each attested term
SELECT s.syllable, s.character, t.term, s.word, s.position,
  (SELECT coalesce(sum(count), 0) FROM totals WHERE term_id = t.id AND role = 'main') AS count
FROM syllables s
JOIN terms t ON t.id = s.term_id;
