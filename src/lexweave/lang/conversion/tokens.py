"""Gives a parser's tokens the words that UD has: in contractions, clitics and hyphenated words."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from lexweave.lang.conversion.mending import VERBS
from lexweave.lang.conversion.nodes import Node, numbered
from lexweave.lang.language import Parsing
from lexweave.model.fields import attributes

_HYPHENATED = re.compile(r"(?<![^\W_])[^\W_]++(?:-[^\W_]++)++")
_REFLEXIVES = ("se", "si")


def hyphenated_spans(text: str, rules: Parsing) -> Iterator[tuple[int, int]]:
    """What a parser should read as one token: a hyphenated word, and each clitic with its hyphen."""
    for found in _HYPHENATED.finditer(text):
        if any(map(str.isalpha, found[0])):
            word, clitics = _without_enclitics(found[0], rules, "-")
            start = found.start()
            for part in (word, *clitics):
                yield start, (start := start + len(part))


def hyphenated_parts(form: str, rules: Parsing) -> list[str]:
    """The words and hyphens that UD cuts a token into."""
    if rules.hyphenated_prefixes is None or not _HYPHENATED.fullmatch(form):
        return [form]
    prefixes = rules.hyphenated_prefixes.split()
    words = form.split("-")
    parts = words[:1]
    for previous, word in pairwise(words):
        if previous.lower() in prefixes:
            parts[-1] += f"-{word}"
        else:
            parts += ["-", word]
    return parts


def in_parts(whole: Node, parts: Sequence[Node]) -> list[Node]:
    """A hyphenated word as its parts, which were tagged by themselves. The last takes its place."""
    *modifiers, head = words = parts[::2]
    for part in parts:
        part.attach(None)
        part.space_after = False
    if whole.upos in ("NOUN", "VERB") and head.upos != whole.upos:
        head.lemma = head.form.lower() if head.upos == "VERB" else head.lemma
        head.upos, head.xpos, head.feats = whole.upos, whole.xpos, whole.feats
    head.space_after = whole.space_after
    whole.demote(head, "dep")
    whole.attach(None)
    if head.deprel == "amod" and head.upos in ("NOUN", "PROPN"):
        head.deprel = "compound"
    for modifier, hyphen in zip(modifiers, parts[1::2], strict=True):
        if modifier.xpos == "VB":
            modifier.upos, modifier.xpos, modifier.feats = "NOUN", "NN", "Number=Sing"
        modifier.attach(words[-1], {"ADJ": "amod", "NUM": "nummod"}.get(modifier.upos, "compound"))
        hyphen.upos, hyphen.feats = "PUNCT", "_"
        hyphen.attach(modifier, "punct")
    return list(parts)


def with_multiword_tokens(nodes: Sequence[Node], rules: Parsing) -> list[Node]:
    words: list[Node] = []
    for node in nodes:
        if words and not words[-1].space_after and _join(words, node, rules):
            words.append(node)
        elif len(split := _contraction(node, rules) or _with_enclitics(node, rules)) > 1:
            words += split
        else:
            words.append(node)
        if " " in node.lemma and " " not in node.form:
            node.lemma = node.lemma.split()[0] if node.upos in VERBS else node.form.lower()
    return numbered(words)


def _join(words: list[Node], node: Node, rules: Parsing) -> bool:
    """Marks the token that a parser has cut in two itself: `do` and `n't`, or Catalan's `d` and `els`."""
    first = words[-1]
    if any(word.token and word.token[1] > distance for distance, word in enumerate(reversed(words[-3:]))):
        return False
    token = first.form + node.form
    if contraction := rules.contractions.get(_plain(token)):
        first.form, node.form = _cased_like(token, contraction.preposition), contraction.article
    elif not (first.form[-1].isalpha() and _plain(node.form) in rules.contracted_words.split()):
        return False
    first.token = token, 2
    return True


def _contraction(node: Node, rules: Parsing) -> list[Node] | None:
    contraction = rules.contractions.get(_plain(node.form))
    if not contraction or node.upos != "ADP" or node.deprel == "det":
        return None
    noun = node.head.head if node.head and node.deprel == "fixed" else node.head
    features = {**attributes(node.feats), **attributes(contraction.features)}
    features.pop("AdpType", None)
    feats = "|".join(f"{name}={features[name]}" for name in sorted(features, key=str.lower))
    article = Node(node.index, contraction.article, contraction.lemma, "DET", "_", feats)
    article.space_after = node.space_after
    if noun and noun.index > node.index:
        article.attach(noun, "det")
    else:
        article.attach(node, "fixed")
    node.token = node.form, 2
    node.form = _cased_like(node.form, contraction.preposition)
    node.lemma, node.feats = contraction.preposition, "_"
    return [node, article]


def _with_enclitics(verb: Node, rules: Parsing) -> list[Node]:
    """spaCy shows that a verb ends in pronouns by giving their lemmas after its own."""
    count = verb.lemma.count(" ")
    if verb.upos not in VERBS or not (count or "-" in verb.form):
        return [verb]
    stem, clitics = _without_enclitics(verb.form, rules, "-" * ("-" in verb.form), count or 1)
    pronouns = []
    for clitic in clitics:
        form = clitic.lstrip("-")
        is_reflexive = form.lower() in _REFLEXIVES
        pronoun = Node(
            verb.index, form, form.lower(), "PRON", "_", "PronType=Prs" + "|Reflex=Yes" * is_reflexive
        )
        pronoun.space_after = verb.space_after
        head = verb.head if verb.head and verb.deprel.partition(":")[0] in ("aux", "cop") else verb
        is_direct = clitic is clitics[-1] and not head.dependent("obj")
        pronoun.attach(head, "expl" if is_reflexive else "obj" if is_direct else "iobj")
        pronouns.append(pronoun)
    if pronouns:
        verb.token = verb.form, 1 + len(pronouns)
        verb.lemma = stem.lower() if verb.lemma.lower() == verb.form.lower() else verb.lemma
        verb.form = stem
    return [verb, *pronouns]


def _without_enclitics(form: str, rules: Parsing, joint: str, most: int = 2) -> tuple[str, list[str]]:
    endings = sorted((joint + clitic for clitic in rules.enclitics.split()), key=len, reverse=True)
    clitics: list[str] = []
    for _ in range(most):
        if ending := next((e for e in endings if form[1:][-len(e) :].lower() == e), None):
            clitics.insert(0, form[-len(ending) :])
            form = form[: -len(ending)]
    return form, clitics


def _plain(form: str) -> str:
    return form.lower().replace("’", "'")


def _cased_like(token: str, word: str) -> str:
    return word.capitalize() if token[0].isupper() else word
