// The occurrences of the families $rows. They come as one row, since the driver spends much on each.
UNWIND $rows AS family
MATCH (occurrence:Occurrence {lw_family: family})
USING INDEX SEEK occurrence:Occurrence(lw_family)
RETURN collect(<<occurrences/_occurrence>>)
