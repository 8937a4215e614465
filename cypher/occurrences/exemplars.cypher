// The surest occurrence of each term, with its sentences in that language. $rows: [[concept id, lang, expression, term]].
UNWIND $rows AS row
MATCH (concept:Concept {lw_key: row[0]})
USING INDEX SEEK concept:Concept(lw_key)
WITH row, concept, row[1] AS lang, row[2] AS expression, row[3] AS term
<<occurrences/_surest>>
RETURN row AS asked, <<occurrences/_occurrence>> AS occurrence,
       [(occurrence)<-[:HAS_OCCURRENCE]-()-[:HAS_SENTENCE]->(s {lang: lang}) | [lang, s.part, s.conllu]] AS sentences
