// The languages, corpora and files that have a text with one of the digests $letters.
UNWIND $letters AS letters
MATCH (segment)-[:HAS_SENTENCE]->(sentence:Sentence {lw_letters: letters})
USING INDEX SEEK sentence:Sentence(lw_letters)
UNWIND sentence.lw_files AS lineage
RETURN collect(DISTINCT [sentence.lang, letters, segment.corpus, lineage])
