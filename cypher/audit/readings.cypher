// Every occurrence of each of the expressions $keys, in any corpus: its segment's key, its word's place, its terms in
// the other languages, and the lemmas within two steps of it that have one of the tags $content.
UNWIND $keys AS key
MATCH (expression:Expression {lw_key: key})
USING INDEX SEEK expression:Expression(lw_key)
RETURN key, COLLECT {
  MATCH (expression)<-[:EXPRESSED_AS]-(concept)-[:HAS_EVIDENCE]->(occurrence)-[mention:COVERS]->(word)
  WHERE word.lang = expression.lang AND mention.expression = expression.lemma AND coalesce(concept.verdict, '') <> '-'
  MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence)
  RETURN [segment.lw_key, word.id + coalesce(word.offset, 0) - 1,
          [(occurrence)-[other:COVERS]->(head) WHERE other.expression IS NOT NULL AND head.lang <> word.lang
           | [head.lang, coalesce(other.term, other.expression)]],
          [(word)-[:DEP*1..2]-(near) WHERE near.upos IN $content | toLower(near.lemma)]]
} AS readings
