// Records what reviewers said of concepts. $rows: [[id, properties, or null where nothing is left to say]]. The node
// outlives the concept. Its segments count as written, so that a job which has read them reads them again.
UNWIND $rows AS row
MERGE (verdict:Verdict {lw_key: row[0]})
SET verdict += coalesce(row[1], {})
FOREACH (_ IN CASE WHEN row[1] IS NULL THEN [1] ELSE [] END | DELETE verdict)
WITH row
MATCH (concept:Concept {lw_key: row[0]})-[:HAS_EVIDENCE]->()<-[:HAS_OCCURRENCE]-(segment)
USING INDEX SEEK concept:Concept(lw_key)
SET segment.revision = segment.revision + 1
