// $rows: [[a node's id, the properties that change]].
UNWIND $rows AS row
MATCH (node) WHERE elementId(node) = row[0]
SET node += row[1]
