// A clause for other queries to include: the meanings of `word` that $other has different words for, each beside the
// commonest of its word class. A meaning counts if the word is a usual translation of it. Two meanings are the further
// apart, the less third languages give them the same translations.
CALL (word) {
  WITH word AS one
  <<questions/_uses>> AND use.best AND use.count >= $min_count AND use.pos IN ['NOUN', 'VERB', 'ADJ', 'ADV']
    AND (concept.kind = 'word' OR NOT concept.compositional)
  MATCH (concept)-[theirs:EXPRESSED_AS {best: true}]->(meaning {lang: $other})
  WHERE theirs.score >= $likely AND theirs.count >= $min_count AND theirs.pos = use.pos AND theirs.inflected IS NULL
  WITH meaning, concept, use, theirs, CASE WHEN use.count < theirs.count THEN use.count ELSE theirs.count END AS times
  ORDER BY times DESC, concept.id
  WITH meaning, use.pos AS pos, collect([use.term, theirs.term, concept.id])[0] AS names, sum(times) AS times,
       max(use.score * theirs.score) AS sure
  ORDER BY times DESC, meaning.lemma
  WITH pos, collect({meaning: meaning, names: names, times: times, sure: sure})[..8] AS senses WHERE size(senses) > 1
  UNWIND senses[1..] AS second
  WITH pos, [senses[0], second] AS senses, [senses[0].meaning, second.meaning] AS pair
  WHERE <<questions/_unlike>>
  CALL (senses, pos, word) {
    UNWIND senses AS sense
    WITH sense, sense.meaning AS one
    <<questions/_uses>> AND use.pos = pos AND word.lang IN concept.languages
    WITH sense, sum(use.count) AS all
    RETURN min(toFloat(sense.times) / all) AS usual
  }
  <<questions/_agreement>>
  WITH pos, senses, usual, [each IN agreement WHERE each[0] <> word.lang] AS thirds
  WITH pos, senses, thirds, usual,
       CASE WHEN thirds = [] THEN 0 ELSE reduce(sum = 0.0, each IN thirds | sum + each[2]) / size(thirds) END AS alike
  // A slip may be made twice, the more so with a frequent word. And a real colexification recurs in other languages, so
  // their agreement counts less against a meaning that is well attested.
  WITH pos, senses, thirds, (CASE WHEN usual < 0.5 THEN 2 * usual ELSE 1 END) * senses[0].sure * senses[1].sure
       * (1 - alike) ^ (0.5 + 12.0 / senses[1].times ^ 2) / (1 + 0.8 * sqrt(senses[0].times) / senses[1].times ^ 2) AS score
  WHERE score >= $min_score
  RETURN senses[0].names[0] AS term, pos, [sense IN senses | sense.names[1]] AS meanings,
         [sense IN senses | sense.times] AS counts, [sense IN senses | sense.names[2]] AS concepts, score,
         [each IN thirds WHERE each[2] < 0.5 | each[0]] AS apart, [each IN thirds WHERE each[2] >= 0.5 | each[0]] AS together
}
