// The concepts to which the run $run has given a $target side, best first, each with the path of its surest
// occurrence: from its words in other languages, along their links. Only those that the report counts: $min_score.
MATCH (:Run {lw_key: $run})<-[:MADE_BY]-(:Alignment)<-[:HAS_ALIGNMENT]-(segment)
WITH DISTINCT segment
MATCH (segment)-[:HAS_OCCURRENCE]->(occurrence)<-[evidence:HAS_EVIDENCE]-(concept)
WHERE (concept.score >= $min_score OR concept.verdict = '+') AND coalesce(concept.verdict, '') <> '-'
  AND (size(concept.languages) > 2 OR EXISTS { (occurrence)-[:COVERS {propagated: true}]->() })
MATCH (occurrence)-[mention:COVERS WHERE mention.expression IS NOT NULL]->({lang: $target})
WITH concept, segment, occurrence, evidence
ORDER BY coalesce(mention.score, occurrence.score) DESC, segment.position, occurrence.start
WITH concept, count(*) AS occurrences, collect([segment, occurrence, evidence.reason])[0] AS surest
WITH concept, occurrences, surest[0] AS segment, surest[1] AS occurrence, surest[2] AS choice
RETURN <<concepts/_concept>> AS concept,
       occurrences, segment.id AS segment, occurrence.sides > 2 AS same_text, 
       occurrence.reasons + [reason IN [choice] WHERE reason IS NOT NULL] AS reasons,
       COLLECT {
         MATCH (occurrence)-[:COVERS]->(word)-[link:ALIGNED]-(other {lang: $target})<-[:COVERS]-(occurrence)
         RETURN word.lang + ' ' + word.form + ' → ' + $target + ' ' + other.form ORDER BY word.lang, word.id, other.id
       } AS links
ORDER BY concept[2] * concept[3] DESC, concept[0]
