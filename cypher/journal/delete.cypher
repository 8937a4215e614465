// Deletes the journals of the runs $rows.
UNWIND $rows AS id
MATCH (run:Run {lw_key: id})-[:NOTED]->(page)
USING INDEX SEEK run:Run(lw_key)
DETACH DELETE page
