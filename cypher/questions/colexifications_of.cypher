// The colexifications of the expressions $keys, at most $limit.
UNWIND $keys AS key
MATCH (word:Expression {lw_key: key})
USING INDEX SEEK word:Expression(lw_key)
<<questions/_colexified>>
RETURN term, pos, meanings, counts, concepts, score, apart, together LIMIT $limit
