// The vouchers of the dictionaries that are being written or deleted, or were when their job was killed. No parameters.
MATCH (dictionary:Dictionary) WHERE dictionary.lw_hidden IS NOT NULL
RETURN dictionary.lw_hidden AS voucher
