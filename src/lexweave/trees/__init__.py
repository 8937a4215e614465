"""Words, sentences, segments and catenae: the values alone."""
