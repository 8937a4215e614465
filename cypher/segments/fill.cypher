// Creates alignments, links and occurrences. $rows: [{key, alignments, links, superseded, occurrences}], as
// `_filling` makes them. A word is given by its place among all the segment's words, sorted by language, sentence
// and id.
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
  CREATE (source)-[:ALIGNED {score: link[2], sure: link[3], reasons: link[4], run: link[5], corrected: link[6]}]->(target)
}
CALL (row, words) {
  UNWIND row.superseded AS link
  WITH link, words[link[0]] AS source, words[link[1]] AS target
  CREATE (source)-[:SUPERSEDED {score: link[2], sure: link[3], reasons: link[4], run: link[5]}]->(target)
}
CALL (segment, row, words) {
  UNWIND row.occurrences AS o
  MATCH (concept:Concept {lw_key: o[0]})
  USING INDEX SEEK concept:Concept(lw_key)
  CREATE (concept)-[:HAS_EVIDENCE]->(occurrence:Occurrence), (segment)-[:HAS_OCCURRENCE]->(occurrence)
  SET occurrence = o[1]
  FOREACH (m IN o[2] | FOREACH (head IN [words[m[0]]] |
    CREATE (occurrence)-[mention:COVERS {
      term: nullIf(m[2], head.lemma), form: nullIf(m[3], head.form), upos: nullIf(m[4], head.upos)
    }]->(head)
    SET mention += m[1]
  ))
  FOREACH (word IN [n IN o[3] | words[n]] | CREATE (occurrence)-[:COVERS]->(word))
  FOREACH (s IN o[4] | FOREACH (filler IN [words[s[0]]] |
    CREATE (occurrence)-[:HAS_SLOT {order: s[1], name: s[2], relation: s[3], marker: s[4]}]->(filler)
  ))
}
