// The gold and the seed links that the runs $runs have imported.
MATCH (links:Correction|Seed) WHERE links.lw_key IS NOT NULL AND links.run IN $runs
RETURN links.lw_segment AS key, properties(links) AS links
