"""Finding concepts, sentences and subtrees."""
