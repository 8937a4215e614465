// Waits until the indexes $names can be used. Other people's indexes, which may have failed, are not waited for.
UNWIND $names AS name
CALL db.awaitIndex(name, 600)
RETURN count(*) AS indexes
