// Clauses for other queries to include: each `row` of $rows with its `segment`, which counts as written, and its `words`
// in row.langs. A row gives a word by its place among those, which are sorted by language, sentence and id.
UNWIND $rows AS row
MATCH (segment:Segment {lw_key: row.key})
USING INDEX SEEK segment:Segment(lw_key)
SET segment.revision = segment.revision + 1
WITH segment, row, COLLECT {
  MATCH (segment)-[:HAS_SENTENCE]->(sentence)
  WITH sentence, sentence.lang AS lang, sentence.part AS part WHERE lang IN row.langs
  MATCH (sentence)-[:HAS_WORD]->(word)
  RETURN word ORDER BY lang, part, word.id
} AS words
