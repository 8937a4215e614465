// Gives decisions on links other words, and the $summary. $rows: [[the statement's id, source forms, target forms]].
UNWIND $rows AS row
MATCH (decision)-[:STATES]->(statement) WHERE elementId(statement) = row[0]
SET decision.summary = $summary, statement.`details.source` = row[1], statement.`details.target` = row[2]
