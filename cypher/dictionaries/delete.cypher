// Deletes $limit of the term pairs and entries of the hidden dictionary $voucher, and itself once it has none.
MATCH (dictionary:Dictionary {lw_hidden: $voucher})
WITH dictionary, COLLECT { MATCH (dictionary)-[:HAS_TERM_PAIR|HAS_ENTRY]->(part) RETURN part LIMIT $limit } AS parts
FOREACH (node IN CASE parts WHEN [] THEN [dictionary] ELSE parts END | DETACH DELETE node)
RETURN size(parts) AS deleted
