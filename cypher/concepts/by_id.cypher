// For each of $ids that is a concept, was merged into one, or has a verdict: the id that stands for it now,
// that concept's tally if it exists, and what reviewers said of it.
// May be null: tally, verdict, preferred, splits
UNWIND $ids AS asked
OPTIONAL MATCH (alias:Alias {lw_key: asked})
USING INDEX SEEK alias:Alias(lw_key)
WITH asked, coalesce(alias.lw_into, asked) AS id
OPTIONAL MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
OPTIONAL MATCH (verdict:Verdict {lw_key: id})
USING INDEX SEEK verdict:Verdict(lw_key)
WITH asked, id, concept, verdict WHERE id <> asked OR concept IS NOT NULL OR verdict IS NOT NULL
RETURN asked, id, concept.tally AS tally, verdict.verdict AS verdict, verdict.preferred AS preferred,
       verdict.splits AS splits
