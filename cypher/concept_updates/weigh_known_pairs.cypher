// Changes the summed link scores of lemma pairs, in thousandths. $rows: [[key, key, origin, run, difference]].
UNWIND $rows AS row
MATCH (source:Expression {lw_key: row[0]}), (target:Expression {lw_key: row[1]})
USING INDEX SEEK source:Expression(lw_key) USING INDEX SEEK target:Expression(lw_key)
MERGE (source)-[known:KNOWN {origin: row[2], run: row[3]}]->(target)
SET known.weight = coalesce(known.weight, 0) + row[4]
WITH known WHERE known.weight <= 0
DELETE known
