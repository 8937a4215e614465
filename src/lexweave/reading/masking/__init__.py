"""Sets aside what is not language before a text is parsed, and puts it back in the tree."""
