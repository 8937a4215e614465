// Own entries with a term that matches one of $rows, which are escaped queries. $limit is for each of those, or null.
UNWIND $rows AS lucene
CALL db.index.fulltext.queryNodes('lexweave_entry_spellings', lucene, CASE WHEN $limit IS NULL THEN {} ELSE {limit: $limit} END)
YIELD node AS entry
<<term_entries/_found>>
