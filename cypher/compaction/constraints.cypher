// Every constraint, with the statement that makes it.
SHOW CONSTRAINTS YIELD name, createStatement
