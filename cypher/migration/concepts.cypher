// Takes their sums and their terms from the $limit concepts that follow $after and still have them.
MATCH (concept:Concept) USING INDEX SEEK concept:Concept(lw_key) WHERE concept.lw_key > $after AND concept.tally IS NOT NULL
WITH concept ORDER BY concept.lw_key LIMIT $limit
REMOVE concept.tally, concept.preferred, concept.founded
WITH concept, [(concept)-[term:EXPRESSED_AS]->(expression) | [term, expression.lw_key]] AS terms
FOREACH (term IN [each IN terms | each[0]] | DELETE term)
RETURN concept.id AS id ORDER BY id
