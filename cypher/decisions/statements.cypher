// All that has had effect on the subjects $subjects, oldest first, each with its decision's id.
UNWIND $subjects AS subject
MATCH (decision)-[:STATES]->(statement:Statement {lw_subject: subject})
USING INDEX SEEK statement:Statement(lw_subject)
WHERE statement.is_idle IS NULL
WITH decision, statement ORDER BY decision.lw_number
RETURN collect([decision.id, properties(statement)])
