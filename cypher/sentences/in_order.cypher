// The CoNLL-U of one language, as it stood in its file. $corpus, $lang.
MATCH (:Corpus {lw_key: $corpus})-[:HAS_SEGMENT]->()-[:HAS_SENTENCE]->(sentence {lang: $lang})
WHERE NOT sentence.borrowed
WITH sentence ORDER BY sentence.position
RETURN sentence.conllu AS conllu
