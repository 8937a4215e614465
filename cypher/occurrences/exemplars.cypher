// The surest occurrence of each term of $rows, with its sentences in that language.
<<occurrences/_surest>>
RETURN row AS asked, <<occurrences/_occurrence>> AS occurrence,
       [(segment)-[:HAS_SENTENCE]->(s {lang: row[1]}) | [s.lang, s.part, s.conllu]] AS sentences
