// The concepts that have one of the expressions $keys, and whose ids the map $known lacks, with their terms.
UNWIND $keys AS key
MATCH (expression:Expression {lw_key: key})<-[:EXPRESSED_AS]-(concept)
USING INDEX SEEK expression:Expression(lw_key)
WITH DISTINCT concept WHERE $known[concept.id] IS NULL
RETURN collect([concept.id, [(concept)-[term:EXPRESSED_AS]->(e) | [e.lw_key, term.term]]])
