// Records that the migrations up to $version have run.
MERGE (store:LexweaveStore {lw_key: 'store'})
ON CREATE SET store.lessons = 0
SET store.version = $version
