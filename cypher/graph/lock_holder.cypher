// Who last took the job lock. No parameters.
// May be null: writer
MATCH (store:LexweaveStore {lw_key: 'store'})
RETURN store.writer AS writer
