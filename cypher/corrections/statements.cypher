// The words in the decisions on the links of the segments whose keys the map $keys has.
MATCH (statement:Statement) WHERE statement.lw_subject STARTS WITH 'links '
  AND $keys[split(statement.lw_subject, ' ')[-1]]
RETURN elementId(statement) AS node, [statement.`details.source`, statement.`details.target`] AS words
