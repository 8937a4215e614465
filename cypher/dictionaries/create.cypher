// Records a dictionary. $name, $properties.
CREATE (dictionary:Dictionary {lw_key: $name})
SET dictionary += $properties
