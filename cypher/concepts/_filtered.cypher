// Clauses for other queries to include: each `concept` that passes a filter, with its `id`, in listing order: words,
// phrases, frames, each best first.
// $langs, $missing, $corpus, $kind, $pos, $reason, $min_score, $min_count, $rejected: see ConceptFilter.
// $among: only these ids, unless it is null.
// $skip, $limit. A phrase ranks lower the more its expressions also serve other concepts (Dice),
// and counts twice if it does not follow word by word.
// $to_review gives those without a verdict instead, by their count times the variance of their weakest shown term.
CALL () {
  WITH $among AS among WHERE among IS NULL
  MATCH (concept:Concept) WHERE concept.lw_key IS NOT NULL
  RETURN concept
  UNION ALL
  UNWIND $among AS id
  MATCH (concept:Concept {lw_key: id})
  USING INDEX SEEK concept:Concept(lw_key)
  RETURN concept
}
WITH concept WHERE NOT ($to_review AND concept.verdict IS NOT NULL)
  AND concept.count >= $min_count
  AND ($kind IS NULL OR concept.kind = $kind)
  AND ($pos IS NULL OR $pos IN concept.pos)
  AND ($rejected OR coalesce(concept.verdict, '') <> '-')
  AND (concept.verdict = '+' OR concept.score >= $min_score)
  AND ($langs + $missing = [] OR all(shown IN [<<concepts/_shown>>]
       WHERE all(lang IN $langs WHERE lang IN shown) AND none(lang IN $missing WHERE lang IN shown)))
  AND ($min_count < 2 OR all(lang IN $langs WHERE $min_count <= reduce(seen = 0, times IN [
         (concept)-[term:EXPRESSED_AS]->({lang: lang}) WHERE term.score >= $min_score OR term.approved | term.count
       ] | seen + times)))
  AND ($corpus IS NULL AND $reason IS NULL OR EXISTS {
    MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)<-[:HAS_OCCURRENCE]-(segment)
    WHERE ($corpus IS NULL OR segment.corpus = $corpus)
      AND ($reason IS NULL OR any(r IN occurrence.reasons WHERE r = $reason OR split(r, ':')[0] = $reason))
  })
CALL (concept) {
  MATCH (concept)-[own:EXPRESSED_AS {best: true}]->(expression) WHERE concept.kind <> 'word' AND NOT $to_review
  MATCH (expression)<-[use:EXPRESSED_AS]-()
  RETURN sum(CASE WHEN use = own THEN use.count ELSE 0 END) AS together, sum(use.count) AS apart
}
WITH concept, together, apart, reduce(least = 1.0, s IN concept.scores | CASE WHEN $min_score <= s < least THEN s ELSE least END) AS p
WITH concept, concept.id AS id,
     CASE WHEN $to_review OR concept.kind = 'word' THEN 0 WHEN concept.kind = 'phrase' THEN 1 ELSE 2 END AS kind,
     CASE WHEN $to_review THEN concept.count * (p * (1 - p) + 0.001)
          WHEN apart = 0 THEN concept.score * concept.count
          ELSE concept.score * concept.count * together / apart * CASE WHEN concept.compositional THEN 1 ELSE 2 END
     END AS rank
ORDER BY kind, rank DESC, id SKIP $skip LIMIT $limit
