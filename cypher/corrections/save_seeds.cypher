// Records another aligner's links for sentence pairs, in place of earlier ones. $rows: the nodes' properties.
UNWIND $rows AS properties
MERGE (seed:Seed {lw_key: properties.lw_key})
SET seed = properties
