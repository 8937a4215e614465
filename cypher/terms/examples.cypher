// For each of $rows, which are [concept ids, {language: term in lower case}], sentences that use those terms: from the
// occurrence that has the most of them, is sure, and has about $length words. $corpora: those that count, or null for all.
UNWIND $rows AS row
CALL (row) {
  UNWIND row[0] AS id
  MATCH (concept:Concept {lw_key: id})
  USING INDEX SEEK concept:Concept(lw_key)
  WITH concept, [(concept)-[own:EXPRESSED_AS]->(e) WHERE toLower(own.term) = row[1][e.lang] | [e.lang, e.lemma]] AS wanted
  WHERE size(wanted) > 0
  MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)<-[:HAS_OCCURRENCE]-(segment)
  WHERE $corpora IS NULL OR segment.corpus IN $corpora
  MATCH (occurrence)-[mention:COVERS]->(head)<-[:HAS_WORD]-(sentence) WHERE [head.lang, mention.expression] IN wanted
  WITH occurrence, sentence ORDER BY sentence.lang
  WITH occurrence, collect([sentence.lang, sentence.text]) AS texts, avg(sentence.length) AS length
  WITH texts ORDER BY size(texts) DESC, abs(length - $length) / $length - 2 * occurrence.score, texts LIMIT 1
  RETURN collect(texts) AS best
}
RETURN coalesce(best[0], []) AS texts
