// Adds a page to the journal of the run $run. $topic; $rows, packed.
MATCH (run:Run {lw_key: $run})
WITH run, COUNT { (run)-[:NOTED]->() } AS number
CREATE (run)-[:NOTED]->(:LexweaveJournal {topic: $topic, number: number, rows: $rows})
