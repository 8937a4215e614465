// The corrections and the seed links of the segments whose keys the map $keys has.
MATCH (links:Correction|Seed) WHERE links.lw_key IS NOT NULL AND $keys[links.lw_segment]
RETURN elementId(links) AS node, properties(links) AS links
