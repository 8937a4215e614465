// One row if $source and $target are aligned in some segment of $corpus.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)-[:HAS_ALIGNMENT]->(alignment)
WHERE $source IN alignment.languages AND $target IN alignment.languages
RETURN segment.lw_key AS key LIMIT 1
