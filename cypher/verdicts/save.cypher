// Records what a reviewer said of the concept $id. The node outlives the concept, and goes when it says nothing.
MERGE (verdict:Verdict {lw_key: $id})
SET verdict += $properties
WITH verdict WHERE verdict.verdict IS NULL AND verdict.preferred IS NULL AND verdict.splits IS NULL
DELETE verdict
