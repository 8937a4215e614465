// The CoNLL-U of the segments $keys.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})-[:HAS_SENTENCE]->(sentence)
USING INDEX SEEK segment:Segment(lw_key)
WITH segment, sentence ORDER BY sentence.part
RETURN segment.id AS segment, sentence.lang AS lang, collect(sentence.conllu) AS conllu
