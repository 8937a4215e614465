// For each [key, opening] of $rows, the expressions that have the key or whose key has the opening, if they
// belong to a concept that has the language $target.
UNWIND $rows AS row
CALL (row) {
  MATCH (expression:Expression {lw_key: row[0]})
  USING INDEX SEEK expression:Expression(lw_key)
  RETURN expression
  UNION
  MATCH (expression:Expression) WHERE expression.lw_key STARTS WITH row[1] RETURN expression
}
WITH DISTINCT expression
WHERE EXISTS { MATCH (expression)<-[:EXPRESSED_AS]-(concept) WHERE $target IN concept.languages }
RETURN expression.lemma AS expression
