// The edges that sum up evidence, and the expressions that nothing uses. No parameters.
// May be null: amount
MATCH (one:Expression)-[known:KNOWN]->(other) WHERE one.lw_key IS NOT NULL AND known.lw_taught_by IS NULL
RETURN 'known pair' AS what, [one.lang, one.lemma, other.lang, other.lemma, known.origin, known.run] AS key,
       known.weight AS amount
UNION ALL
MATCH (whole:Concept)-[contains:CONTAINS]->(part) WHERE whole.lw_key IS NOT NULL
RETURN 'containment' AS what, [whole.id, part.id] AS key, contains.count AS amount
UNION ALL
MATCH (expression:Expression) WHERE expression.lw_key IS NOT NULL AND NOT (expression)--()
RETURN 'unused expression' AS what, [expression.lw_key] AS key, 1 AS amount
