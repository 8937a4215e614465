// The ids of the concepts that pass a filter, in listing order, $size to a row.
<<concepts/_filtered>>
WITH collect(id) AS ids
UNWIND range(0, size(ids) - 1, $size) AS start
RETURN ids[start..start + $size] AS ids
