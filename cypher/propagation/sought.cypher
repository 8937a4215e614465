// Each family that opens with $prefix, with the spellings of the expression by which it looks for a concept.
MATCH (occurrence:Occurrence) WHERE occurrence.lw_family STARTS WITH $prefix
MATCH (occurrence)-[mention:COVERS WHERE mention.expression IS NOT NULL]->({lang: occurrence.seeks})
UNWIND [mention.expression, mention.term, mention.form] AS text
RETURN occurrence.lw_family AS family, collect(DISTINCT text) AS spellings
