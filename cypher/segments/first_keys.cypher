// The first $limit segments of $corpus, in the order of import, that have all of $langs.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)
WHERE all(lang IN $langs WHERE lang IN segment.languages)
WITH segment ORDER BY segment.position LIMIT $limit
RETURN segment.lw_key AS key
