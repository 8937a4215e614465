// Every verdict, or those on the concepts $ids, oldest first. One that a merge has carried along is listed once.
MATCH (verdict:Verdict) WHERE verdict.lw_key IS NOT NULL AND verdict.verdict IS NOT NULL
  AND ($ids IS NULL OR verdict.lw_key IN $ids)
  AND NOT EXISTS {
    MATCH (alias:Alias {lw_key: verdict.lw_key}) USING INDEX SEEK alias:Alias(lw_key) WHERE alias.who IS NOT NULL
    MATCH (copy:Verdict {lw_key: alias.lw_into}) USING INDEX SEEK copy:Verdict(lw_key)
    WHERE copy.when = verdict.when AND copy.terms = verdict.terms
  }
RETURN verdict.lw_key AS id, verdict.verdict AS verdict, verdict.who AS who, verdict.when AS when,
       verdict.kind AS kind, verdict.languages AS languages, verdict.terms AS terms, verdict.reasons AS reasons
ORDER BY when, id
