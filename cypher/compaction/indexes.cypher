// Every index that no constraint makes, with the statement that does.
SHOW INDEXES YIELD name, createStatement, owningConstraint WHERE owningConstraint IS NULL
RETURN name, createStatement
