// How many verdicts, corrections and dictionaries the store has been given. No parameters.
MATCH (store:LexweaveStore {lw_key: 'store'})
RETURN store.feedback AS feedback
