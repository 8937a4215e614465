// A clause for other queries to include: how far the two expressions in `pair`, as words of the class `pos`, have the same
// translations in their commonest senses. `agreement` has, for each language that translates both, [its code, the term that
// they share most, the Bhattacharyya coefficient of their translations].
CALL (pair, pos) {
  UNWIND pair AS one
  CALL (one, pos) {
    <<questions/_uses>> AND use.pos = pos
    RETURN concept, toFloat(use.count) / concept.count AS share ORDER BY use.count DESC, concept.id LIMIT 12
  }
  MATCH (concept)-[term:EXPRESSED_AS]->(translation) WHERE term.score >= $likely AND translation.lang <> one.lang
  WITH translation, min(term.term) AS text, sum(CASE WHEN one = pair[0] THEN share * term.count ELSE 0 END) AS ours,
       sum(CASE WHEN one = pair[1] THEN share * term.count ELSE 0 END) AS theirs
  ORDER BY ours * theirs DESC, text
  WITH translation.lang AS lang, collect(text)[0] AS shared, sum(sqrt(ours * theirs)) AS common, sum(ours) * sum(theirs) AS both
  WHERE both > 0
  RETURN collect([lang, shared, common / sqrt(both)]) AS agreement
}
