// Deletes the corpus $name once it has no segments, with any drafts that it has left.
MATCH (corpus:Corpus {lw_key: $name})
WHERE NOT (corpus)-[:HAS_SEGMENT]->()
FOREACH (draft IN [(corpus)-[:HAS_DRAFT]->(each) | each] | DETACH DELETE draft)
DELETE corpus
