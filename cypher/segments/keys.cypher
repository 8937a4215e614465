// The segments of $corpus that have all of $langs, in the order of the first of these, or else of import.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)
WHERE all(lang IN $langs WHERE lang IN segment.languages)
OPTIONAL MATCH (segment)-[:HAS_SENTENCE]->(sentence {lang: $langs[0], part: 0})
RETURN segment.lw_key AS key
ORDER BY sentence.position, segment.position
