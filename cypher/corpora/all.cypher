// Every corpus with its running totals. No parameters.
MATCH (corpus:Corpus) WHERE corpus.lw_key IS NOT NULL
RETURN corpus.name AS name, corpus.pairing AS pairing, corpus.languages AS languages,
       corpus.aligned_languages AS aligned_languages, corpus.sentences AS sentences, corpus.words AS words,
       corpus.next_position AS next_position, COUNT { (corpus)-[:HAS_SEGMENT]->() } AS segments
ORDER BY name
