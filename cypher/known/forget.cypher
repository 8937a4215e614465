// Deletes the lemma pairs that $teacher vouched for, and names the expressions that they joined.
MATCH (source)-[known:KNOWN {lw_taught_by: $teacher}]->(target)
DELETE known
RETURN source.lw_key AS source, target.lw_key AS target
