// Adds term pairs to the dictionary $node. $rows: [[source's anchor key, target's anchor, source, target]].
MATCH (dictionary) WHERE elementId(dictionary) = $node
UNWIND $rows AS row
CREATE (dictionary)-[:HAS_TERM_PAIR]->(:TermPair {lw_anchor: row[0], target_anchor: row[1], source: row[2], target: row[3]})
