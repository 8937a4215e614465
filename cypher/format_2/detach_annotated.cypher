// Takes out of the segments $keys the occurrences that have a property, label or edge of a user's own, so that they
// are not deleted with the rest.
UNWIND $keys AS key
MATCH (segment:Segment {lw_key: key})-[:HAS_OCCURRENCE]->(occurrence)
USING INDEX SEEK segment:Segment(lw_key)
WHERE size(keys(occurrence)) > 5 OR size(labels(occurrence)) > 1
   OR EXISTS { (occurrence)-[:!HAS_OCCURRENCE&!HAS_EVIDENCE&!COVERS]-() }
REMOVE occurrence.place, occurrence.mentions
FOREACH (edge IN [(occurrence)-[edge:HAS_OCCURRENCE|HAS_EVIDENCE|COVERS]-() | edge] | DELETE edge)
RETURN elementId(occurrence) AS id
