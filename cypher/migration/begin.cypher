// Marks the store as of format $version before any of it is, so that earlier releases refuse it from now on. Counts
// the segments whose keys come after $after.
MATCH (store:LexweaveStore {lw_key: 'store'})
SET store.version = $version, store.migrated_to = $after, store.feedback = coalesce(store.lessons, store.feedback)
REMOVE store.lessons
RETURN COUNT { MATCH (segment:Segment) WHERE segment.lw_key > $after } AS segments
