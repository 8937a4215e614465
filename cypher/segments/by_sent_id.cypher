// The segments of $corpus that have a sentence with the sent_id $id.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->(segment)
WHERE EXISTS { (segment)-[:HAS_SENTENCE]->({sent_id: $id}) }
RETURN segment.lw_key AS key ORDER BY segment.position
