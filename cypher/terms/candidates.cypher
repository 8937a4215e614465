// The commonest words and phrases that have a term in $source and in one of $targets, $limit of them at most.
// One seen fewer than $min_count times is left out, unless it is accepted or the map $wanted has its term.
// $corpora: those whose evidence counts, or null for all. $twentieths: for each corpus, [the number of segments
// before it, the segments in a twentieth of the text]. Only a rare phrase's documents and twentieths are looked up.
// May be null: termhood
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
       concept.languages AS languages, concept.pos AS pos, concept.kind AS kind, concept.termhood AS termhood,
       [(concept)-[term:EXPRESSED_AS]->(expression) | [expression.lang, term.best, term.count, term.term]] AS terms,
       CASE WHEN seen > 10 OR concept.kind = 'word' THEN [] ELSE COLLECT {
         MATCH (concept)-[:HAS_EVIDENCE]->()<-[:HAS_OCCURRENCE]-(segment)
         WITH segment, $twentieths[segment.corpus] AS scale WHERE scale IS NOT NULL
         RETURN DISTINCT [coalesce(segment.document, segment.corpus), (scale[0] + segment.position) / scale[1]]
       } END AS places
