// Every verdict, or those on the concepts $ids, oldest first.
MATCH (verdict:Verdict) WHERE verdict.lw_key IS NOT NULL AND verdict.verdict IS NOT NULL
  AND ($ids IS NULL OR verdict.lw_key IN $ids)
RETURN verdict.lw_key AS id, verdict.verdict AS verdict, verdict.who AS who, verdict.when AS when,
       verdict.kind AS kind, verdict.languages AS languages, verdict.terms AS terms, verdict.reasons AS reasons
ORDER BY when, id
