// The concepts that have one of the expressions $keys.
// May be null: verdict, preferred
UNWIND $keys AS key
MATCH (expression:Expression {lw_key: key})<-[:EXPRESSED_AS]-(concept)
USING INDEX SEEK expression:Expression(lw_key)
WITH DISTINCT concept ORDER BY concept.score * concept.count DESC, concept.id
RETURN concept.id AS id, concept.tally AS tally, concept.verdict AS verdict, concept.preferred AS preferred
