// The links of the segments $keys that have properties of a user's own, with those properties.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})-[:HAS_SENTENCE]->()-[:HAS_WORD]->(source)-[link:ALIGNED]->(target)
USING INDEX SEEK segment:Segment(lw_key)
WITH source, target, link, [name IN keys(link) WHERE NOT name IN ['score', 'sure', 'reasons', 'run']] AS own
WHERE own <> []
RETURN elementId(source) AS source, elementId(target) AS target, [name IN own | [name, link[name]]] AS own
