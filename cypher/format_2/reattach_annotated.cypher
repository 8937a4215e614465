// Puts each detached occurrence in the place of the one that was written for it. $rows: [[old id, new id]].
UNWIND $rows AS row
MATCH (old) WHERE elementId(old) = row[0]
MATCH (new) WHERE elementId(new) = row[1]
SET old += properties(new)
WITH old, new
CALL (old, new) {
  MATCH (owner)-[edge]->(new) CREATE (owner)-[:$(type(edge))]->(old)
}
CALL (old, new) {
  MATCH (new)-[edge]->(word) CREATE (old)-[copy:$(type(edge))]->(word) SET copy = properties(edge)
}
DETACH DELETE new
