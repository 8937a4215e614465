// Marks the store as format 2 before any of it is, so that the release of format 1 refuses it from now on. Counts
// the segments whose keys come after $after.
MATCH (store:LexweaveStore {lw_key: 'store'})
SET store.version = 2, store.migrated_to = $after, store.feedback = coalesce(store.lessons, store.feedback)
REMOVE store.lessons
RETURN COUNT { MATCH (segment:Segment) WHERE segment.lw_key > $after } AS segments
