// The common neighbours of $source and $target in the segments $keys: each word of one of $thirds, with the words of
// both to which the aligner has given it a link or a candidate, as [index, score].
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})
USING INDEX SEEK segment:Segment(lw_key)
RETURN key, COLLECT {
  MATCH (segment)-[:HAS_SENTENCE]->(sentence) WHERE sentence.lang IN $thirds
  MATCH (sentence)-[:HAS_WORD]->(witness)-[link:ALIGNED|SUPERSEDED|CANDIDATE]-(word)
  WITH witness, link, word, word.lang AS lang WHERE lang IN [$source, $target] AND link.corrected IS NULL
  WITH witness, lang, [word.id - 1 + coalesce(word.offset, 0), coalesce(link.own_score, link.score)] AS step
  WHERE step[1] > 0
  WITH witness, collect(CASE lang WHEN $source THEN step END) AS ours, collect(CASE lang WHEN $target THEN step END) AS theirs
  WHERE ours <> [] AND theirs <> []
  RETURN [witness.lang, witness.id - 1 + coalesce(witness.offset, 0), coalesce(witness.given_lemma, witness.lemma), ours, theirs]
} AS witnesses
