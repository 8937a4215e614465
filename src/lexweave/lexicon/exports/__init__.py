"""The lexicon in other tools' formats, and translating with it."""
