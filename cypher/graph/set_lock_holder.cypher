// Names the job that is writing, for those who wait. $writer: its description, or null.
MATCH (store:LexweaveStore {lw_key: 'store'})
SET store.writer = $writer
