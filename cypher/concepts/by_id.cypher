// For each of $ids that is a concept, or was merged into one: that concept.
UNWIND $ids AS asked
OPTIONAL MATCH (alias:Alias {lw_key: asked})
USING INDEX SEEK alias:Alias(lw_key)
OPTIONAL MATCH (merger:Alias {lw_key: alias.lw_into})
USING INDEX SEEK merger:Alias(lw_key)
MATCH (concept:Concept {lw_key: coalesce(merger.lw_into, alias.lw_into, asked)})
USING INDEX SEEK concept:Concept(lw_key)
RETURN asked, <<concepts/_concept>> AS concept
