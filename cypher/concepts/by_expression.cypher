// The concepts that have one of the expressions $keys.
UNWIND $keys AS key
MATCH (expression:Expression {lw_key: key})<-[:EXPRESSED_AS]-(concept)
USING INDEX SEEK expression:Expression(lw_key)
WITH DISTINCT concept ORDER BY concept.score * concept.count DESC, concept.id
RETURN <<concepts/_concept>> AS concept
