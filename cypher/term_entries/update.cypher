// Adds properties to the entries of the dictionary $name. $rows has them for each entry, in order.
MATCH (:Dictionary {lw_key: $name})-[:HAS_ENTRY]->(entry)
SET entry += $rows[entry.position]
