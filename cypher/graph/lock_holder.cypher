// Who last took the job lock. No parameters.
MATCH (store:LexweaveStore {lw_key: 'store'})
RETURN store.writer AS writer
