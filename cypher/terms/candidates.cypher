// The commonest words and phrases that have a term in $source and in one of $targets, $limit of them at most.
// One seen fewer than $min_count times is left out, unless it is accepted or the map $wanted has its term.
// $corpora: those whose evidence counts, or null for all.
// A term counts if it reaches $min_score, and an occurrence if it has such a term in $source and in a target.
MATCH (concept:Concept) WHERE concept.lw_key IS NOT NULL
WITH concept, concept.verdict = '+' OR size(keys($wanted)) > 0 AND any(term IN concept.terms WHERE $wanted[toLower(term)]) AS wanted
WHERE (concept.count >= $min_count OR wanted) AND concept.kind <> 'frame' AND $source IN concept.languages
  AND any(lang IN $targets WHERE lang IN concept.languages)
WITH concept, coalesce(wanted, false) AS wanted, [
  (concept)-[term:EXPRESSED_AS]->(e) WHERE e.lang IN $targets + $source
    AND (term.score >= $min_score OR term.approved OR term.best AND concept.score < $min_score)
  | [e.lang, coalesce(term.place, 0), CASE WHEN $corpora IS NULL OR concept.lw_terms = 2 THEN term.count ELSE COUNT {
      MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)<-[:HAS_OCCURRENCE]-(segment) WHERE segment.corpus IN $corpora
      MATCH (occurrence)-[:COVERS {expression: e.lemma}]->({lang: e.lang})
    } END, term.term, term.pos, term.score, e.lemma, coalesce(term.approved, false)]
] AS terms
WITH concept, wanted, [term IN terms WHERE term[2] > 0] AS terms
WITH concept, wanted, terms, CASE WHEN $corpora IS NULL AND size(terms) = 2 = concept.lw_terms THEN concept.count ELSE COUNT {
  MATCH (concept)-[:HAS_EVIDENCE]->(occurrence)<-[:HAS_OCCURRENCE]-(segment)
  WHERE $corpora IS NULL OR segment.corpus IN $corpora
  WITH [(occurrence)-[mention:COVERS]->(word)
        WHERE any(t IN terms WHERE t[6] = mention.expression AND t[0] = word.lang) | word.lang] AS langs
  WHERE $source IN langs AND size(langs) > 1
  RETURN 1
} END AS seen
WHERE seen >= $min_count OR wanted AND seen > 0
WITH concept, terms, seen, wanted ORDER BY wanted DESC, seen DESC, concept.id LIMIT $limit
RETURN concept.id AS id, seen, coalesce(concept.verdict, '') AS verdict, concept.kind AS kind, terms
