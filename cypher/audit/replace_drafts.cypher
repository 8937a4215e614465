// Deletes the drafts of $corpus whose element ids are keys of the map $gone, and gives it those with the properties $rows.
MATCH (corpus:Corpus {lw_key: $corpus})
FOREACH (draft IN [(corpus)-[:HAS_DRAFT]->(each) WHERE $gone[elementId(each)] | each] | DETACH DELETE draft)
FOREACH (properties IN $rows | CREATE (corpus)-[:HAS_DRAFT]->(draft:Draft) SET draft = properties)
