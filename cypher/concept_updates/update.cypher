// Updates concepts and their terms, and names the expressions that they have lost. $rows: as for `create`.
UNWIND $rows AS row
MATCH (concept:Concept {lw_key: row[0].lw_key})
USING INDEX SEEK concept:Concept(lw_key)
WITH concept, row, [(concept)-[edge:EXPRESSED_AS]->(e) | {edge: edge, key: e.lw_key}] AS stored
WITH concept, row, stored, [old IN stored WHERE none(t IN row[1] WHERE t[0] = old.key)] AS lost
SET concept += row[0]
FOREACH (edge IN [old IN lost | old.edge] | DELETE edge)
FOREACH (t IN row[1] | FOREACH (edge IN [old IN stored WHERE old.key = t[0] | old.edge] |
  SET edge.term = t[3], edge.count = t[4], edge.score = t[5], edge.best = t[6]
))
FOREACH (t IN [t IN row[1] WHERE none(old IN stored WHERE old.key = t[0])] |
  MERGE (expression:Expression {lw_key: t[0]})
  ON CREATE SET expression.lang = t[1], expression.lemma = t[2]
  CREATE (concept)-[:EXPRESSED_AS {term: t[3], count: t[4], score: t[5], best: t[6]}]->(expression)
)
WITH lost UNWIND lost AS old
RETURN collect(DISTINCT old.key) AS keys
