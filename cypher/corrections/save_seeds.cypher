// Records another aligner's links for sentence pairs, in place of earlier ones. $rows: [[key, the node's properties]],
// with no properties for a pair that is to have none.
UNWIND $rows AS row
MERGE (seed:Seed {lw_key: row[0]})
SET seed += row[1]
WITH seed, row WHERE row[1] = {}
DELETE seed
