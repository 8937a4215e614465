// Concepts with a term, lemma or form that matches, best first. $lucene: an escaped query; $lang, or null; $limit.
CALL db.index.fulltext.queryNodes('lexweave_spellings', $lucene) YIELD node AS concept
WITH concept WHERE $lang IS NULL OR $lang IN concept.languages
WITH concept ORDER BY coalesce(concept.verdict, '') = '-', concept.score * concept.count DESC, concept.id
LIMIT $limit
RETURN <<concepts/_concept>> AS concept
