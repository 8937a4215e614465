// How many things people have taught the store. No parameters.
MATCH (store:LexweaveStore {lw_key: 'store'})
RETURN store.lessons AS lessons
