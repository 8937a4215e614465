// The commonest words and phrases that have a term in $source and in one of $targets, $limit of them at most.
// One seen fewer than $min_count times is left out, unless it is accepted or the map $wanted has its term.
// $corpora: those whose evidence counts, or null for all. $parts: for each corpus, [the number of segments
// before it, the segments in a part of the text]. Only a rare concept's parts are looked up.
MATCH (concept:Concept) WHERE concept.lw_key IS NOT NULL
WITH concept, concept.verdict = '+' OR size(keys($wanted)) > 0 AND any(term IN concept.terms WHERE $wanted[toLower(term)]) AS wanted
WHERE (concept.count >= $min_count OR wanted) AND concept.kind <> 'frame' AND $source IN concept.languages
  AND any(lang IN $targets WHERE lang IN concept.languages)
WITH concept, coalesce(wanted, false) AS wanted,
     CASE WHEN $corpora IS NULL THEN concept.count
          ELSE COUNT { (concept)-[:HAS_EVIDENCE]->()<-[:HAS_OCCURRENCE]-(segment) WHERE segment.corpus IN $corpora } END AS seen
WHERE seen >= $min_count OR wanted AND seen > 0
WITH concept, seen, wanted ORDER BY wanted DESC, seen DESC, concept.id LIMIT $limit
RETURN concept.id AS id, concept.score AS score, seen, concept.count AS count, coalesce(concept.verdict, '') AS verdict,
       concept.languages AS languages, concept.pos AS pos,
       [(concept)-[term:EXPRESSED_AS]->(expression) | [expression.lang, term.best, term.count, term.term]] AS terms,
       CASE WHEN seen > 10 THEN [] ELSE COLLECT {
         MATCH (concept)-[:HAS_EVIDENCE]->()<-[:HAS_OCCURRENCE]-(segment)
         WITH segment.position AS position, $parts[segment.corpus] AS part WHERE part IS NOT NULL
         RETURN DISTINCT (part[0] + position) / part[1]
       } END AS parts
