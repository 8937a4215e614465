// Every imported dictionary, by name. No parameters.
MATCH (dictionary:Dictionary) WHERE dictionary.lw_key IS NOT NULL
RETURN properties(dictionary) AS properties ORDER BY dictionary.lw_key
