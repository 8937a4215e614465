// The voucher of the dictionary $name's KNOWN edges, which is $first unless it says otherwise.
MATCH (dictionary:Dictionary {lw_key: $name})
RETURN coalesce(dictionary.lw_voucher, $first) AS voucher
