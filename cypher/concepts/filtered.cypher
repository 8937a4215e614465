// The concepts that pass a filter, in listing order.
// May be null: verdict, preferred
<<concepts/_filtered>>
RETURN id, concept.tally AS tally, concept.verdict AS verdict, concept.preferred AS preferred
