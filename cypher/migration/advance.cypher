// Notes the key of the last segment that is converted. $key is null when the whole store is.
MATCH (store:LexweaveStore {lw_key: 'store'})
SET store.migrated_to = $key
