// What people have said of the concepts $ids, or of any that had one of the expressions in the map $keys, or of one
// whose expressions are not known. That of a concept which a person has merged into another is at rest.
MATCH (verdict:Verdict) WHERE verdict.lw_key IS NOT NULL
  AND (verdict.lw_key IN $ids OR size(keys($keys)) > 0 AND (verdict.lw_ids <> [] OR any(key IN verdict.lw_keys WHERE $keys[key])))
  AND NOT EXISTS {
    MATCH (alias:Alias {lw_key: verdict.lw_key}) USING INDEX SEEK alias:Alias(lw_key) WHERE alias.who IS NOT NULL
  }
RETURN properties(verdict) AS properties
