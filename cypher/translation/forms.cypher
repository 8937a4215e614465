// The words of language $lang in the first $window occurrences of each of the concepts $ids, counted by form.
UNWIND $ids AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
CALL (concept) {
  MATCH (concept)-[:HAS_EVIDENCE]->(occurrence) RETURN occurrence LIMIT $window
}
MATCH (occurrence)-[:COVERS]->(word {lang: $lang})
RETURN word.form AS form, word.lemma AS lemma, word.upos AS upos, coalesce(word.feats, '_') AS feats,
       count(DISTINCT word) AS count
ORDER BY lemma, form, upos, feats
