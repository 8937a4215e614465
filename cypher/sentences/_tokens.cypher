// A clause for other queries to include: creates `given.tokens`, [[form, start, stop, misc]], over `words`.
FOREACH (t IN given.tokens |
  CREATE (sentence)-[:HAS_TOKEN]->(token:MultiwordToken {form: t[0], misc: t[3]})
  FOREACH (word IN words[t[1]..t[2]] | CREATE (token)-[:SPELLS]->(word))
)
