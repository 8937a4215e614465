// Hides the dictionary $name, whose KNOWN edges have the voucher $first unless it says otherwise, and gives that name
// to the hidden one $node, if that is not null.
OPTIONAL MATCH (old:Dictionary {lw_key: $name})
SET old.lw_hidden = coalesce(old.lw_voucher, $first), old.lw_key = null
WITH count(*) AS hidden
MATCH (new:Dictionary) WHERE new.lw_hidden IS NOT NULL AND elementId(new) = $node
SET new.lw_key = $name, new.lw_voucher = new.lw_hidden, new.lw_hidden = null
