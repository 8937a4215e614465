// The terms that are kinds of one of the nouns $keys, commonest first, at most $limit of each.
UNWIND $keys AS key
MATCH (broad:Expression {lw_key: key})
USING INDEX SEEK broad:Expression(lw_key)
CALL (broad) {
  MATCH (one:Expression)
  USING TEXT INDEX one:Expression(lw_key)
  WHERE one.lw_key CONTAINS broad.lemma AND one.lang = broad.lang AND one <> broad
  <<questions/_uses>> AND use.pos IN ['NOUN', 'PROPN']
  WITH one, concept, use ORDER BY use.count DESC, concept.id
  WITH one AS narrow, collect(concept)[0] AS whole, collect(use.term)[0] AS text, collect(use.pos)[0] AS pos, sum(use.count) AS count
  ORDER BY count DESC, text
  <<questions/_headed>>
  RETURN pos, text, score, count, whole.id AS concept, languages LIMIT $limit
}
RETURN key, pos, text AS term, score, count, concept, languages
