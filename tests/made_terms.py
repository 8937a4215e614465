"""Concepts for a termbase, written in a line each."""

from lexweave.termbase.model import Candidate


def candidate(count, pos="NOUN", score=0.95, verdict=None, **terms):
    """`candidate(3, en="bank", it="riva")`"""
    counted = {lang: [(term, count)] for lang, term in terms.items()}
    return Candidate("=".join(terms.values()), score, count, verdict, dict.fromkeys(terms, pos), counted)
