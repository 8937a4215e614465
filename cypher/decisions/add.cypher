// Adds decisions to the log. $rows: [[the decision's properties, those of each of its statements]].
UNWIND $rows AS row
CREATE (decision:Decision)
SET decision = row[0]
WITH decision, row UNWIND row[1] AS properties
CREATE (decision)-[:STATES]->(statement:Statement)
SET statement = properties
