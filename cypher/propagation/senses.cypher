// The concepts that a new language could join through each of the expressions $keys: those not rejected that
// reach $min_score. Where there are several, each comes with the lemmas that stood next to the expression.
UNWIND $keys AS key
MATCH (expression:Expression {lw_key: key})<-[term:EXPRESSED_AS]-(concept)
USING INDEX SEEK expression:Expression(lw_key)
WHERE (concept.score >= $min_score OR concept.verdict = '+') AND coalesce(concept.verdict, '') <> '-'
  AND any(lang IN concept.languages WHERE NOT lang IN [expression.lang, $target])
WITH key, expression.lang AS lang, collect([concept, term.count]) AS found
UNWIND found AS pair
WITH key, lang, size(found) > 1 AS ambiguous, pair[0] AS concept, pair[1] AS seen
RETURN key, concept.id AS concept, concept.score AS score, seen,
       [n IN range(0, size(concept.languages) - 1) WHERE concept.languages[n] = lang | concept.pos[n]][0] AS upos,
       [(concept)-[:EXPRESSED_AS]->(e) | [e.lang, e.lemma]] AS terms,
       CASE WHEN ambiguous THEN COLLECT {
         MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)<-[:HAS_OCCURRENCE]-(segment)
         WITH occurrence ORDER BY segment.lw_key, occurrence.place LIMIT $context_occurrences
         MATCH (occurrence)-[:COVERS]->({lang: lang})-[:DEP]-(neighbour)
         RETURN DISTINCT neighbour.lemma
       } ELSE [] END AS context
