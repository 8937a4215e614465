// Holds the lock $name until the transaction ends. It leaves no trace in the graph.
MATCH (lock:LexweaveLock {lw_key: $name})
SET lock.held = true
REMOVE lock.held
