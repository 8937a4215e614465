// The segments with a correction whose key begins with $prefix, latest first.
MATCH (correction:Correction) WHERE correction.lw_key STARTS WITH $prefix
RETURN correction.lw_segment AS key, correction.languages AS languages
ORDER BY correction.when DESC, key
