// All that was said of the subjects $subjects, oldest first, each with its decision's id and the one that it undoes.
UNWIND $subjects AS subject
MATCH (decision)-[:STATES]->(statement:Statement {lw_subject: subject})
USING INDEX SEEK statement:Statement(lw_subject)
WITH decision, statement ORDER BY decision.lw_number, statement.place
RETURN collect([decision.id, coalesce(decision.undoes, ''), properties(statement)])
