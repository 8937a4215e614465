// Joins concepts to their expressions. $rows: [[concept id, [[expression key, term, count, score, best]]]].
UNWIND $rows AS row
MATCH (concept:Concept {lw_key: row[0]})
USING INDEX SEEK concept:Concept(lw_key)
UNWIND row[1] AS term
MATCH (expression:Expression {lw_key: term[0]})
USING INDEX SEEK expression:Expression(lw_key)
CREATE (concept)-[:EXPRESSED_AS {term: term[1], count: term[2], score: term[3], best: term[4]}]->(expression)
