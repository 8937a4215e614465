"""Short ways to write trees in tests."""

from lexweave.reading.conllu.sentences import parse_sentence


def conllu(words, sent_id=None):
    """CoNLL-U from words written as `form/lemma/UPOS/head/deprel[/feats]`; an empty lemma is the form."""
    lines = [f"# sent_id = {sent_id}"] if sent_id else []
    for number, word in enumerate(words.split(), start=1):
        form, lemma, upos, head, deprel, feats = [*word.split("/"), "_"][:6]
        lines.append("\t".join([str(number), form, lemma or form, upos, "_", feats, head, deprel, "_", "_"]))
    return "\n".join(lines) + "\n\n"


def tree(words, sent_id=None):
    return parse_sentence(conllu(words, sent_id))
