// Makes an empty store of format $version, unless another process just has.
MERGE (:LexweaveLock {lw_key: 'job'})
MERGE (:LexweaveLock {lw_key: 'batch'})
MERGE (store:LexweaveStore {lw_key: 'store'})
ON CREATE SET store.version = $version, store.feedback = 0
