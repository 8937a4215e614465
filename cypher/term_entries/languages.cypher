// The languages of dictionaries and of people's entries. No parameters.
CALL () {
  MATCH (dictionary:Dictionary) WHERE dictionary.lw_key IS NOT NULL RETURN dictionary.languages AS languages
  UNION
  MATCH (entry:TermEntry) WHERE entry.lw_key IS NOT NULL RETURN entry.languages AS languages
}
UNWIND languages AS lang
RETURN DISTINCT lang
