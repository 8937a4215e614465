// Every concept's id. No parameters.
MATCH (concept:Concept) WHERE concept.lw_key IS NOT NULL
RETURN concept.id AS id
