// Records lemma pairs that a dictionary or a verdict vouches for. $voucher; $origin; $rows: pairs of [key, lang, lemma].
UNWIND $rows AS row
MERGE (source:Expression {lw_key: row[0][0]})
ON CREATE SET source.lang = row[0][1], source.lemma = row[0][2]
MERGE (target:Expression {lw_key: row[1][0]})
ON CREATE SET target.lang = row[1][1], target.lemma = row[1][2]
CREATE (source)-[:KNOWN {origin: $origin, lw_taught_by: $voucher, weight: 1000}]->(target)
