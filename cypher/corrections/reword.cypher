// Gives corrections or seed links other words. $rows: [[the node's id, source forms, target forms]].
UNWIND $rows AS row
MATCH (links) WHERE elementId(links) = row[0]
SET links.source_forms = row[1], links.target_forms = row[2]
