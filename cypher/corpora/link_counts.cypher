// For each corpus and pair of languages: aligned segments and links. No parameters.
MATCH (corpus:Corpus) WHERE corpus.lw_key IS NOT NULL
MATCH (corpus)-[:HAS_SEGMENT]->()-[:HAS_ALIGNMENT]->(alignment)
RETURN corpus.name AS corpus, alignment.languages AS languages, count(*) AS segments,
       sum(alignment.size) AS links
ORDER BY corpus, languages
