// Notes that people have taught the store one more thing. No parameters.
MATCH (store:LexweaveStore {lw_key: 'store'})
SET store.lessons = store.lessons + 1
