"""Finds the beads of two texts: the runs of sentences that translate each other."""
