// Concepts that are not rejected, with a term, lemma or form that matches one of $rows, which are escaped queries.
// $corpus: one in which they must have evidence, or null.
UNWIND $rows AS lucene
CALL db.index.fulltext.queryNodes('lexweave_spellings', lucene) YIELD node AS concept
WITH DISTINCT concept WHERE coalesce(concept.verdict, '') <> '-'
  AND ($corpus IS NULL OR EXISTS { (concept)-[:HAS_EVIDENCE]->()<-[:HAS_OCCURRENCE]-({corpus: $corpus}) })
RETURN <<concepts/_concept>> AS concept
