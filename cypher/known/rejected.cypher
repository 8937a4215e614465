// The lemmas of $source and $target that a person has said do not translate each other.
MATCH (one)-[known:KNOWN]->(other) WHERE known.lw_taught_by STARTS WITH 'rejected '
  AND one.lang = $source AND other.lang = $target
RETURN one.lemma AS source, other.lemma AS target
