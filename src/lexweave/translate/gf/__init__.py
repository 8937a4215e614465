"""Writes concepts as a Grammatical Framework grammar over its Resource Grammar Library."""
