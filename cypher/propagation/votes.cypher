// Follows occurrences along their words' links into another language, and counts their languages' votes.
// $rows: [{key, target, uses}]. `uses` has, for each voting language and word, [[occurrence, whether it is the head]].
UNWIND $rows AS row
MATCH (segment:Segment {lw_key: row.key})-[:HAS_SENTENCE]->(sentence)
USING INDEX SEEK segment:Segment(lw_key)
WHERE sentence.lang IN keys(row.uses)
MATCH (sentence)-[:HAS_WORD]->(word)
UNWIND row.uses[sentence.lang][sentence.offset + word.id - 1] AS use
WITH row.key AS key, row.target AS target, use[0] AS occurrence, word, word.lang AS voter, use[1] AS is_head
OPTIONAL MATCH (word)-[link:ALIGNED]-(other {lang: target}) WHERE other.upos <> 'PUNCT'
WITH key, occurrence, voter, link.score AS score, other.id - 1 + coalesce(other.offset, 0) AS index
ORDER BY is_head DESC, score DESC, index

// A language's ballot is its links, its head's best first. It proposes that link's word.
WITH key, occurrence, voter, collect(CASE WHEN score > 0 THEN {index: index, score: score} END) AS links
WITH key, occurrence, collect({voter: voter, links: links}) AS ballots
UNWIND [ballot IN ballots WHERE size(ballot.links) > 0] AS proposer
WITH key, occurrence, ballots, proposer, proposer.links[0] AS proposal
WITH key, occurrence, ballots, proposer, proposal,
     [b IN ballots WHERE any(link IN b.links WHERE link.index = proposal.index)] AS agreeing

// Votes rest on the same target tree, so a second one is worth less than an independent witness. A language
// without links lowers the score a little, and one whose links lead elsewhere lowers it more.
WITH key, occurrence, proposal, [b IN agreeing | b.voter] AS voters,
     (1 - reduce(doubt = 1 - proposal.score, b IN [b IN agreeing WHERE b <> proposer] |
                 doubt * (1 - 0.6 * [link IN b.links WHERE link.index = proposal.index][0].score)))
     * reduce(left = 1.0, b IN [b IN ballots WHERE NOT b IN agreeing] |
              left * coalesce(1 - 0.3 * b.links[0].score, 0.9)) AS score
ORDER BY round(score, 6) DESC, proposal.index, proposal.score DESC
WITH key, occurrence, collect([proposal.index, voters, round(score / proposal.score, 6)])[0] AS winner
RETURN key, occurrence, winner[0] AS word, winner[1] AS voters, winner[2] AS agreement
