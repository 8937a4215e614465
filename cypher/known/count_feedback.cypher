// Counts one more verdict, correction or dictionary. No parameters.
MATCH (store:LexweaveStore {lw_key: 'store'})
SET store.feedback = store.feedback + 1
