// Deletes $limit of the lemma pairs that $voucher vouched for, and names the expressions that they joined.
MATCH (source)-[known:KNOWN {lw_taught_by: $voucher}]->(target)
USING INDEX SEEK known:KNOWN(lw_taught_by)
WITH source, known, target LIMIT $limit
DELETE known
RETURN source.lw_key AS source, target.lw_key AS target
