// The segments with a correction whose key begins with $prefix, latest first; only the run $run's, unless null.
MATCH (correction:Correction) WHERE correction.lw_key STARTS WITH $prefix
  AND ($run IS NULL OR correction.run = $run)
RETURN correction.lw_segment AS key, correction.languages AS languages
ORDER BY correction.when DESC, key
