// The dictionaries' term pairs whose source opens with one of $keys, and whose target with one of $targets.
UNWIND $keys AS key
MATCH (dictionary)-[:HAS_TERM_PAIR]->(pair:TermPair {lw_anchor: key})
USING INDEX SEEK pair:TermPair(lw_anchor)
WHERE dictionary.lw_key IS NOT NULL AND pair.target_anchor IN $targets
RETURN pair.source AS source, pair.target AS target, dictionary.name AS dictionary
