// The sentences that the segments $keys already have.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})-[:HAS_SENTENCE]->(sentence)
USING INDEX SEEK segment:Segment(lw_key)
WITH key, sentence ORDER BY sentence.part
RETURN key, sentence.lang AS lang, collect(sentence.conllu) AS conllu, min(sentence.position) AS position
