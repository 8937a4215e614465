// A clause for other queries to include: how far the two expressions in `pair`, as words of the class `pos`, have the same
// translations. `agreement` has, for each language that translates both, [its code, the term that they share most, the
// Bhattacharyya coefficient of their translations].
CALL (pair, pos) {
  UNWIND pair AS one
  <<questions/_uses>> AND use.pos = pos
  WITH concept.languages AS langs, concept.terms AS terms, concept.scores AS scores, one.lang AS own,
       CASE WHEN one = pair[0] THEN use.count ELSE 0 END AS ours, CASE WHEN one = pair[1] THEN use.count ELSE 0 END AS theirs
  UNWIND [n IN range(0, coalesce(size(langs), 0) - 1) WHERE langs[n] <> own AND scores[n] >= $likely] AS n
  WITH langs[n] AS lang, terms[n] AS term, sum(ours) AS ours, sum(theirs) AS theirs
  ORDER BY ours * theirs DESC, term
  WITH lang, collect(term)[0] AS shared, sum(sqrt(ours * theirs)) AS common, sum(ours) * sum(theirs) AS both
  WHERE both > 0
  RETURN collect([lang, shared, common / sqrt(both)]) AS agreement
}
