// What is known of the expressions $keys: their partners in the language $other, by origin.
// The links of the runs and vouchers $ignored do not count.
// A row has all of one expression's, as [partner, origin, weight, voucher], since rows are dear to the driver.
UNWIND $keys AS key
MATCH (own:Expression {lw_key: key})-[known:KNOWN]-(partner {lang: $other})
USING INDEX SEEK own:Expression(lw_key)
WHERE NOT coalesce(known.run, known.lw_taught_by) IN $ignored
WITH own, partner, known.origin AS origin, sum(known.weight) AS weight, min(known.lw_taught_by) AS voucher
RETURN own.lemma AS own, collect([partner.lemma, origin, weight, coalesce(voucher, '')]) AS partners
