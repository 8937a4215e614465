// A clause for other queries to include: creates `given.tokens`, [[form, start, stop]], over a sentence's `words`.
FOREACH (t IN given.tokens |
  CREATE (sentence)-[:HAS_TOKEN]->(token:MultiwordToken {form: t[0]})
  FOREACH (word IN words[t[1]..t[2]] | CREATE (token)-[:SPELLS]->(word))
)
