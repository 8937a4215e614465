// Reviewers' own corrections, and the patterns that they have had forgotten. No parameters.
MATCH (correction:Correction) WHERE correction.lw_key IS NOT NULL AND correction.run = ''
RETURN 'Correction' AS label, properties(correction) AS stored
UNION ALL
MATCH (pattern:Pattern) WHERE pattern.lw_key IS NOT NULL AND pattern.forgotten
RETURN 'Pattern' AS label, properties(pattern) AS stored
