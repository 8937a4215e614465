// Begins a dictionary. Until it has an `lw_key` it is hidden. $voucher, $properties.
CREATE (dictionary:Dictionary {lw_hidden: $voucher})
SET dictionary += $properties
RETURN elementId(dictionary) AS node
