"""Sizes past which input is refused. All lie well above real data."""

LINE_CHARACTERS = 100_000
WORD_CHARACTERS = 1_000
"""For a form, lemma, label or id. At four bytes a character, it still fits a key of a Neo4j index."""
SENTENCE_WORDS = 2_000
SENTENCE_LINES = 10_000
