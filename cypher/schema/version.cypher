// The store's format, and the last segment that an unfinished migration has converted. No row where the database
// holds no store. No parameters.
// May be null: migrated_to
MATCH (store:LexweaveStore {lw_key: 'store'})
RETURN store.version AS version, store.migrated_to AS migrated_to
