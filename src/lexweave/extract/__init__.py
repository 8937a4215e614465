"""From the links of one sentence pair to occurrences of words, phrases and frames."""
