// The store's format version; no row where the database holds no store. No parameters.
MATCH (store:LexweaveStore {lw_key: 'store'})
RETURN store.version AS version
