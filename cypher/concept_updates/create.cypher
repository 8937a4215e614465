// Creates concepts with their terms. $rows: [[properties, [[expression key, lang, lemma, term, count, score, best]]]].
UNWIND $rows AS row
CREATE (concept:Concept)
SET concept = row[0]
FOREACH (t IN row[1] |
  MERGE (expression:Expression {lw_key: t[0]})
  ON CREATE SET expression.lang = t[1], expression.lemma = t[2]
  CREATE (concept)-[:EXPRESSED_AS {term: t[3], count: t[4], score: t[5], best: t[6]}]->(expression)
)
