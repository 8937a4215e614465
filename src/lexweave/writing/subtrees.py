"""Concepts as CoNLL-U subtrees, commented as the concept-alignment tool does it."""

import json
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path

from lexweave.model.concepts import Concept, Mention
from lexweave.model.fields import NO_SPACE_AFTER
from lexweave.model.trees import NO_HEAD, Sentence, Token, Word
from lexweave.writing.atomic import Destination, atomic, is_standard_output, write_text
from lexweave.writing.formats import Selection

# That tool stops at a reason it does not know. In the order in which it lists them.
_THEIR_REASONS = {
    "DIV": {"divergence", "categorial", "structural", "thematic", "passive", "head_swap"},
    "UD": {"label"},
    "POS": {"pos"},
    "PASS": {"passive"},
    "KNOWN": {"known", "dictionary", "pivot", "seed"},
}


MOST_CITED = 100
"""A subtree's comments cite at most this many occurrences."""


def write(chosen: Selection, output: Destination) -> None:
    chosen.need_every_language()
    if output is None or is_standard_output(output) or Path(output).suffix == ".conllu":
        write_text(output, map("".join, _in_each_language(chosen)))
        return
    with ExitStack() as stack:
        files = [stack.enter_context(atomic(Path(output, f"{lang}.conllu"))) for lang in chosen.langs]
        for trees in _in_each_language(chosen):
            for file, tree in zip(files, trees, strict=True):
                file.write(tree.encode())


def _in_each_language(chosen: Selection) -> Iterator[list[str]]:
    for concept, exemplars in chosen.entries(MOST_CITED):
        # A writer may take a language away between two queries, and the files must stay in step.
        if exemplars.keys() >= set(chosen.langs):
            best = {lang: exemplars[lang][0] for lang in chosen.langs}
            yield [subtree_conllu(concept, lang, e.mention, e.sentence) for lang, e in best.items()]


def subtree_conllu(concept: Concept, lang: str, mention: Mention, sentence: Sentence) -> str:
    """The mention as a tree of its own. A frame's slots are words, with the slots' names as their forms."""
    fragment = _fragment(mention, sentence)
    reasons = sorted({reason.partition(":")[0] for each in concept.evidence for reason in each.reasons})
    sent_ids = list(
        dict.fromkeys(each.sentences[lang] for each in concept.evidence if lang in each.sentences)
    )
    theirs = [name for name, ours in _THEIR_REASONS.items() if ours.intersection(reasons)] or ["UNKNOWN"]
    quoted = (json.dumps(sent_id, ensure_ascii=False) for sent_id in sent_ids)
    comments = [
        f"sent_id = {concept.id}-{lang}",
        f"text = {fragment.text}",
        f"concept = {concept.id}",
        f"lang = {lang}",
        f"term = {mention.term}",
        f"link_reasons = {', '.join(reasons)}",
        f"source_sent_ids = {' '.join(sent_ids)}",
        f"reasons: {_set(theirs)} sentence IDs: {_set(quoted)} correctness: {concept.verdict or '_'}",
    ]
    return "".join(f"# {comment}\n" for comment in comments) + "".join(_rows(fragment)) + "\n"


def _set(members: Iterable[str]) -> str:
    return "{" + ", ".join(members) + "}"


def _fragment(mention: Mention, sentence: Sentence) -> Sentence:
    slots = {filler: slot.name for filler, slot in zip(mention.fillers, mention.slots, strict=True)}
    ids = {index: id for id, index in enumerate(sorted({*mention.words, *slots}), start=1)}
    glued = {
        t.stop - 1 for t in sentence.tokens if not t.space_after and t.stop in ids and t.stop not in slots
    }
    whole = [t for t in sentence.multiword_tokens if set(range(t.start, t.stop)) <= ids.keys() - slots.keys()]
    glued_words = glued - slots.keys() - {token.stop - 1 for token in whole}
    words = []
    for index, id in ids.items():
        word = sentence.words[index]
        misc = [NO_SPACE_AFTER] * (index in glued_words)
        if index == mention.head:
            misc.insert(0, f"ORIG_LABEL={word.deprel}")
            word = word._replace(head=0, deprel="root")
        else:
            above = sentence.heads[index]
            while above != NO_HEAD and above not in ids:
                above = sentence.heads[above]
            relation = "dep" if word.deprel == "root" else word.deprel
            word = word._replace(head=ids.get(above, ids[mention.head]), deprel=relation)
        if index in slots:
            word = word._replace(form=slots[index], lemma=slots[index], xpos="_", feats="_")
        words.append(word._replace(id=id, deps="_", misc="|".join(misc) or "_"))
    tokens = (Token(ids[t.start] - 1, ids[t.stop - 1], t.form, t.stop - 1 not in glued) for t in whole)
    return Sentence(tuple(words), tuple(tokens))


def _rows(fragment: Sentence) -> Iterator[str]:
    for token in fragment.tokens:
        if token.stop - token.start > 1:
            misc = "_" if token.space_after else NO_SPACE_AFTER
            yield _row((f"{token.start + 1}-{token.stop}", token.form, *"_______", misc))
        yield from map(_row, fragment.words[token.start : token.stop])


def _row(columns: Word | tuple[str, ...]) -> str:
    return "\t".join(map(str, columns)) + "\n"
