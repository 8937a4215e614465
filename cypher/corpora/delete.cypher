// Deletes the corpus $name once it has no segments.
MATCH (corpus:Corpus {lw_key: $name})
WHERE NOT (corpus)-[:HAS_SEGMENT]->()
DELETE corpus
