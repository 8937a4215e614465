// The families that open with $prefix.
MATCH (occurrence:Occurrence) WHERE occurrence.lw_family STARTS WITH $prefix
RETURN DISTINCT occurrence.lw_family AS family
