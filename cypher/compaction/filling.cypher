// The indexes that are still being filled.
SHOW INDEXES YIELD name, state WHERE state = 'POPULATING'
