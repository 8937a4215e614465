// For the concepts $rows, the lemmas and forms of the content words in 30 of their sentences in $langs.
// $content: the content tags.
UNWIND $rows AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
RETURN id, COLLECT {
  MATCH (concept)-[:HAS_EVIDENCE]->()<-[:HAS_OCCURRENCE]-(segment)
  WITH DISTINCT segment ORDER BY segment.lw_key LIMIT 30
  MATCH (segment)-[:HAS_SENTENCE]->(sentence)-[:HAS_WORD]->(word) WHERE sentence.lang IN $langs AND word.upos IN $content
  UNWIND [word.lemma, word.form] AS text
  RETURN DISTINCT toLower(text)
} AS words
