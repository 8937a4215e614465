// How many occurrences each of the concepts $ids has.
UNWIND $ids AS id
MATCH (concept:Concept {lw_key: id})
USING INDEX SEEK concept:Concept(lw_key)
RETURN id, COUNT { (concept)-[:HAS_EVIDENCE]->() } AS occurrences
