// Chooses the concept that a translation from another text joins, among those that have its source expression
// in its part of speech and a third language, are not rejected, and reach $min_score. $rows: [{number, key, tags,
// target, translation, target_tags, occurrences}], the last being the ids of those that have it. The tags are those
// that agree with each side's. $content: the content tags.
UNWIND $rows AS row
MATCH (expression:Expression {lw_key: row.key})<-[term:EXPRESSED_AS]-(concept)
USING INDEX SEEK expression:Expression(lw_key)
WHERE (concept.score >= $min_score AND term.score >= $min_score OR term.approved) AND coalesce(concept.verdict, '') <> '-'
  AND any(lang IN concept.languages WHERE NOT lang IN [expression.lang, row.target])
  AND term.pos IN row.tags AND any(tag IN concept.pos WHERE tag IN row.target_tags)
  AND <<propagation/_extracted>>
WITH row, expression.lang AS source, collect([concept, term.count]) AS found

// The lemmas next to the expression in the new text, and those of them that stood next to it in each sense.
WITH row, source, found, COLLECT {
  UNWIND CASE WHEN size(found) > 1 THEN row.occurrences ELSE [] END AS id
  MATCH (occurrence)-[mention:COVERS]->(word {lang: source})
  WHERE elementId(occurrence) = id AND mention.expression IS NOT NULL
  MATCH (word)-[:DEP]-(neighbour) WHERE neighbour.upos IN $content
  RETURN DISTINCT toLower(neighbour.lemma)
} AS context
UNWIND found AS sense
WITH row, source, context, sense[0] AS concept, sense[1] AS seen
WITH row, concept, seen,
     [(concept)-[:EXPRESSED_AS]->(e {lang: row.target}) | e.lemma] AS translations,
     [(concept)-[:EXPRESSED_AS]->(e WHERE NOT e.lang IN [source, row.target]) | e.lemma] AS others,
     CASE WHEN context = [] THEN [] ELSE COLLECT {
       MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)<-[:HAS_OCCURRENCE]-(segment)
       WITH occurrence ORDER BY segment.lw_key, occurrence.start LIMIT 30
       MATCH (occurrence)-[:COVERS]->({lang: source})-[:DEP]-(neighbour) WHERE toLower(neighbour.lemma) IN context
       RETURN DISTINCT toLower(neighbour.lemma) AS lemma ORDER BY lemma
     } END AS shared

// A cognate shares half of its letter pairs with the translation.
WITH row, concept, shared,
     concept.score * sqrt(seen) * (1 + 4 * size(shared))
     * CASE WHEN row.translation IN translations THEN 11 WHEN translations = [] THEN 1 ELSE 0.3 END
     * CASE WHEN any(other IN others WHERE other = row.translation OR size(other) > 1 AND
         4 * size([n IN range(0, size(other) - 2) WHERE row.translation CONTAINS substring(other, n, 2)])
         >= size(other) + size(row.translation) - 2
       ) THEN 3 ELSE 1 END AS weight
ORDER BY weight DESC, concept.id DESC
WITH row.number AS number, count(*) AS senses, sum(weight) AS total,
     collect({concept: concept.id, weight: weight, shared: shared})[0] AS best

// Senses overlap, so a translation that is given to the wrong one is still right about 4 times in 10.
RETURN number, best.concept AS concept, senses, best.shared[..3] AS shared,
       0.4 + 0.6 * CASE WHEN total > 0 THEN best.weight / total ELSE 1 END AS certainty
