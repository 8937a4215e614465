// An expression for other queries to include: whether the two expressions in `pair` have no stem in common, as a word has
// with its compounds, phrases, inflections and misspellings. A stem is the first half of a word, and three letters at least.
(NOT pair[0].lemma CONTAINS pair[1].lemma AND NOT pair[1].lemma CONTAINS pair[0].lemma
 AND none(a IN split(pair[0].lemma, ' ') WHERE any(b IN split(pair[1].lemma, ' ') WHERE any(both IN [[a, b], [b, a]]
   WHERE size(both[0]) > 2 AND both[1] STARTS WITH left(both[0], CASE WHEN size(both[0]) < 7 THEN 3 ELSE (size(both[0]) + 1) / 2 END)))))
