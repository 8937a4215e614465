// How each concept that could get a $target side stands: those that reach $min_score, have one of $sources,
// and have two languages besides. `linked` tells, for its occurrences in $corpus beside a $target sentence,
// whether the words have a link there; it is null if there are none.
// May be null: linked, expression
MATCH (concept:Concept) WHERE concept.lw_key IS NOT NULL
  AND (concept.score >= $min_score OR concept.verdict = '+') AND coalesce(concept.verdict, '') <> '-'
  AND any(lang IN $sources WHERE lang IN concept.languages)
  AND size([lang IN concept.languages WHERE lang <> $target]) > 1 AND <<propagation/_extracted>>
WITH concept, $target IN concept.languages AS propagated
CALL (concept, propagated) {
  WITH concept WHERE NOT propagated
  MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)<-[:HAS_OCCURRENCE]-(segment {corpus: $corpus})
  WHERE $target IN segment.languages
  RETURN max(EXISTS { (occurrence)-[:COVERS]->()-[:ALIGNED]-({lang: $target}) }) AS linked
}
RETURN concept.kind AS kind, propagated, linked,
       CASE WHEN propagated OR linked IS NOT NULL THEN null ELSE head(
         [(concept)-[:EXPRESSED_AS {best: true}]->(e) WHERE e.lang IN $sources | [e.lang, e.lemma]]
       ) END AS expression
