// The ids and lengths of every sentence of $corpus, by which a new language is paired with it.
// May be null: sent_id, parallel_id, unit
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)-[:HAS_SENTENCE]->(sentence)
WHERE NOT sentence.borrowed
RETURN segment.id AS segment_id, sentence.lang AS lang, sentence.sent_id AS sent_id,
       sentence.parallel_id AS parallel_id, sentence.position AS position, sentence.length AS length,
       sentence.unit AS unit
ORDER BY lang, position
