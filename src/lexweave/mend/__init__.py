"""Reads many aligned sentence pairs together, to mend what a parser or an aligner got wrong in each."""
