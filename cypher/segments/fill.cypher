// Creates alignments, their links, and occurrences. $rows: [{key, alignments, links, occurrences}]. A word is
// given by its place among all the segment's words, sorted by language, sentence and id. A link is
// [source, target, score, sure, reasons, run]; an occurrence [concept, words, place, score, reasons, run, mentions].
UNWIND $rows AS row
MATCH (segment:Segment {lw_key: row.key})
USING INDEX SEEK segment:Segment(lw_key)
SET segment.revision = segment.revision + 1
WITH segment, row, COLLECT {
  MATCH (segment)-[:HAS_SENTENCE]->(sentence)
  WITH sentence, sentence.lang AS lang, sentence.part AS part
  MATCH (sentence)-[:HAS_WORD]->(word)
  RETURN word ORDER BY lang, part, word.id
} AS words
CALL (segment, row) {
  UNWIND row.alignments AS properties
  MATCH (run:Run {lw_key: properties.run})
  CREATE (segment)-[:HAS_ALIGNMENT]->(alignment:Alignment)-[:MADE_BY]->(run)
  SET alignment = properties
}
CALL (row, words) {
  UNWIND row.links AS link
  WITH link, words[link[0]] AS source, words[link[1]] AS target
  CREATE (source)-[:ALIGNED {score: link[2], sure: link[3], reasons: link[4], run: link[5]}]->(target)
}
CALL (segment, row, words) {
  UNWIND row.occurrences AS o
  MATCH (concept:Concept {lw_key: o[0]})
  USING INDEX SEEK concept:Concept(lw_key)
  CREATE (concept)-[:HAS_EVIDENCE]->(occurrence:Occurrence {place: o[2], score: o[3], reasons: o[4], run: o[5], mentions: o[6]}),
         (segment)-[:HAS_OCCURRENCE]->(occurrence)
  WITH occurrence, o
  UNWIND o[1] AS n
  WITH occurrence, words[n] AS word
  CREATE (occurrence)-[:COVERS]->(word)
}
