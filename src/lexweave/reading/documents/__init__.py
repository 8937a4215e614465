"""Documents and their translations, read, split into sentences and paired."""
