// Joins decisions to those that they take back. $rows: [[id, the other's id]].
UNWIND $rows AS row
MATCH (decision:Decision {lw_key: row[0]})
USING INDEX SEEK decision:Decision(lw_key)
MATCH (undone:Decision {lw_key: row[1]})
USING INDEX SEEK undone:Decision(lw_key)
CREATE (decision)-[:UNDOES]->(undone)
