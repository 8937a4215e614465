// An expression for other queries to include: whether the two expressions in `pair` are different words, and not a word with
// its compound, its phrase, its inflection or its misspelling.
none(one IN pair WHERE any(two IN pair WHERE one <> two AND (
  two.lemma CONTAINS one.lemma OR size(one.lemma) > 5 AND two.lemma STARTS WITH left(one.lemma, size(one.lemma) - 2)))) AND pair[0] <> pair[1]
