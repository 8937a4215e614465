// Changes the summed link scores of lemma pairs, in thousandths.
// $rows: [[key, lang, lemma, key, lang, lemma, origin, run, difference]].
UNWIND $rows AS row
MERGE (source:Expression {lw_key: row[0]})
ON CREATE SET source.lang = row[1], source.lemma = row[2]
MERGE (target:Expression {lw_key: row[3]})
ON CREATE SET target.lang = row[4], target.lemma = row[5]
MERGE (source)-[known:KNOWN {origin: row[6], run: row[7]}]->(target)
SET known.weight = coalesce(known.weight, 0) + row[8]
WITH known WHERE known.weight <= 0
DELETE known
