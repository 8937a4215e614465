// Records lemma pairs that a dictionary or a verdict vouches for. $voucher; $origin; $rows: [[key, key]].
UNWIND $rows AS row
MATCH (source:Expression {lw_key: row[0]}), (target:Expression {lw_key: row[1]})
USING INDEX SEEK source:Expression(lw_key) USING INDEX SEEK target:Expression(lw_key)
CREATE (source)-[:KNOWN {origin: $origin, lw_taught_by: $voucher, weight: 1000}]->(target)
