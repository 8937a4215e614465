// The expressions that have the same translations as one of $rows: [[key, pos]], at most $limit of each, from $min_score on.
// Only the commonest senses and the likeliest candidates are looked at, however frequent the word is.
UNWIND $rows AS row
MATCH (word:Expression {lw_key: row[0]})
USING INDEX SEEK word:Expression(lw_key)
WITH row, word, row[1] AS pos
CALL (word, pos) {
  WITH word AS one
  <<questions/_uses>> AND use.pos = pos
  WITH concept, use ORDER BY use.count DESC, concept.id
  RETURN collect(concept)[..12] AS senses, sum(use.count) AS seen, max(use.score) AS sureness
}
CALL (word, pos, senses, seen, sureness) {
  UNWIND senses AS sense
  MATCH (sense)-[:EXPRESSED_AS {best: true}]->(pivot) WHERE pivot.lang <> word.lang
  WITH DISTINCT pivot
  MATCH (pivot)<-[:EXPRESSED_AS {best: true}]-(near) WHERE near.score >= $likely
  WITH near, collect(pivot.lang) AS langs
  MATCH (near)-[term:EXPRESSED_AS]->(other {lang: word.lang})
  WHERE term.pos = pos AND term.score >= $likely AND term.inflected IS NULL
  UNWIND langs AS lang
  WITH other, [word, other] AS pair, count(DISTINCT lang) AS languages, max(term.count) AS most
  WHERE <<questions/_unlike>>
  WITH other, pair, languages, most
  ORDER BY languages DESC, most DESC, other.lemma LIMIT 20
  CALL (other, pos) {
    WITH other AS one
    <<questions/_uses>> AND use.pos = pos
    WITH concept, use ORDER BY use.count DESC, concept.id
    RETURN collect([use.term, concept.id])[0] AS best, sum(use.count) AS count, max(use.score) AS sure
  }
  WITH best, count, sure, pair WHERE count > 0
  <<questions/_agreement>>
  // Few languages and few occurrences agree by chance.
  WITH best, count, agreement, sure * sureness * reduce(sum = 0.0, each IN agreement | sum + each[2])
       / (1.1 * size(agreement) + 1.2 / sqrt(CASE WHEN count < seen THEN count ELSE seen END)) AS score
  WHERE score >= $min_score
  RETURN best, count, score, [each IN agreement WHERE each[2] > 0 | each[..2]] AS languages
  ORDER BY score DESC, best[0] LIMIT $limit
}
RETURN row[0] AS key, pos, best[0] AS term, score, count, best[1] AS concept, languages
