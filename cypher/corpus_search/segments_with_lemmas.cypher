// Segments that have a sentence with the given lemmas, in order. $lucene: an escaped query over
// `lang:lemma` terms; $corpus, or null for all.
CALL db.index.fulltext.queryNodes('lexweave_lemmas', $lucene) YIELD node AS sentence
MATCH (segment)-[:HAS_SENTENCE]->(sentence)
WHERE $corpus IS NULL OR segment.corpus = $corpus
WITH DISTINCT segment
RETURN segment.lw_key AS key ORDER BY segment.corpus, segment.position
