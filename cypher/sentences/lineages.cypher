// The files that hold the text of $corpus, each with its number of segments.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)-[:HAS_SENTENCE]->(sentence)
UNWIND sentence.lw_files AS lineage
RETURN lineage, count(DISTINCT segment) AS segments
