// The term pairs of the dictionary $name. A pair's key opens with its two languages.
MATCH (:Dictionary {lw_key: $name})-[:HAS_TERM_PAIR]->(pair)
RETURN split(pair.lw_anchor, ' ')[..2] AS languages, pair.source AS source, pair.target AS target
ORDER BY languages, source, target
