// The keys of the segments of $corpus that one of the files $lineages holds.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)
WHERE EXISTS { (segment)-[:HAS_SENTENCE]->(sentence) WHERE any(own IN sentence.lw_files WHERE own IN $lineages) }
RETURN collect(segment.lw_key)
