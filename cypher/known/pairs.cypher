// What is known of the expressions $keys: their partners in the language $other, by origin.
// The links of the runs $ignored do not count.
// May be null: voucher
UNWIND $keys AS key
MATCH (own:Expression {lw_key: key})-[known:KNOWN]-(partner {lang: $other})
USING INDEX SEEK own:Expression(lw_key)
WHERE NOT coalesce(known.run, '') IN $ignored
RETURN own.lemma AS own, partner.lemma AS partner, known.origin AS origin, sum(known.weight) AS weight,
       min(known.lw_taught_by) AS voucher
