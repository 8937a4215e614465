// Gives verdicts the terms that their reviewers saw as lists. $rows: [[id, properties]].
UNWIND $rows AS row
MATCH (verdict:Verdict {lw_key: row[0]})
USING INDEX SEEK verdict:Verdict(lw_key)
SET verdict += row[1]
REMOVE verdict.preferred, verdict.splits
