// A clause for other queries to include: the surest `occurrence` of `concept` that has the `expression` of `lang`, if
// possible as that `term`; with its `mention` and `sentence`.
CALL (concept, lang, expression, term) {
  MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)-[mention:COVERS {expression: expression}]->(head {lang: lang})
  MATCH (sentence)-[:HAS_WORD]->(head)
  RETURN occurrence, mention, sentence
  ORDER BY mention.term = term DESC, coalesce(mention.score, occurrence.score) DESC, sentence.position, occurrence.start
  LIMIT 1
}
