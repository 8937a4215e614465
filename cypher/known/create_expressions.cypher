// Makes sure that expressions exist. $rows: [[key, lang, lemma]].
UNWIND $rows AS row
MERGE (expression:Expression {lw_key: row[0]})
ON CREATE SET expression.lang = row[1], expression.lemma = row[2]
