// Takes from verdicts what is now in other properties. No parameters.
MATCH (verdict:Verdict) WHERE verdict.lw_key IS NOT NULL
REMOVE verdict.preferred, verdict.splits
