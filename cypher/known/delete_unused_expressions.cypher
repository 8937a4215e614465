// Deletes those of the expressions $keys that nothing refers to.
UNWIND $keys AS key
MATCH (expression:Expression {lw_key: key})
USING INDEX SEEK expression:Expression(lw_key)
WHERE NOT (expression)--()
DELETE expression
