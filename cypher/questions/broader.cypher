// The nouns of which a term is a kind, the longest first. $rows: [[its key, its concept's id, the keys of its pieces]].
UNWIND $rows AS row
MATCH (narrow:Expression {lw_key: row[0]}), (whole:Concept {lw_key: row[1]})
USING INDEX SEEK narrow:Expression(lw_key)
USING INDEX SEEK whole:Concept(lw_key)
UNWIND row[2] AS key
MATCH (broad:Expression {lw_key: key})
USING INDEX SEEK broad:Expression(lw_key)
<<questions/_headed>>
RETURN row[0] AS key, 'NOUN' AS pos, uses[0][0] AS term, score, reduce(sum = 0, use IN uses | sum + use[2]) AS count,
       uses[0][1] AS concept, languages
ORDER BY size(broad.lemma) DESC, term
