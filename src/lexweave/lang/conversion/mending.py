"""What UD asks of any tree, and a statistical parser does not always give."""

import unicodedata
from collections.abc import Sequence

from lexweave.lang.conversion.nodes import Node, top_down
from lexweave.model.fields import attributes
from lexweave.model.labels import RELATIONS

NOMINALS = frozenset({"NOUN", "PROPN", "PRON", "NUM", "SYM", "DET", "X"})
VERBS = frozenset({"VERB", "AUX"})
_RELATION_OF_TAG = {
    "ADP": "case",
    "ADV": "advmod",
    "AUX": "aux",
    "CCONJ": "cc",
    "DET": "det",
    "INTJ": "discourse",
    "PART": "advmod",
    "PUNCT": "punct",
    "SCONJ": "mark",
}
_SET_OFF = frozenset({"conj", "appos", "parataxis", "acl", "acl:relcl", "advcl", "ccomp"})
_SYMBOLS = frozenset("#%&@§‰")
"""Punctuation to Unicode, but symbols to UD."""


def sign_tag(form: str) -> str | None:
    """PUNCT or SYM, for a token that has neither letter nor digit."""
    if any(map(str.isalnum, form)):
        return None
    is_punctuation = all(c == "`" or (unicodedata.category(c)[0] == "P" and c not in _SYMBOLS) for c in form)
    return "PUNCT" if is_punctuation else "SYM"


def is_clause(node: Node) -> bool:
    return node.upos in VERBS or bool(node.dependent("cop", "nsubj", "nsubj:pass"))


def is_nominal(node: Node) -> bool:
    """Whether a word heads a noun phrase, whatever its tag."""
    return node.upos in NOMINALS or (node.upos not in VERBS and bool(node.dependent("det")))


def modifier_relation(node: Node) -> str:
    """The relation of a word that modifies its head, by what kind of phrase each is."""
    is_adnominal = (
        node.head is not None and is_nominal(node.head) and not _modifies_predicate(node, node.head)
    )
    if is_clause(node) or node.dependent("mark"):
        return "acl" if is_adnominal else "advcl"
    if is_nominal(node) or node.dependent("case"):
        return "nmod" if is_adnominal else "obl"
    return "amod" if is_adnominal and node.upos == "ADJ" else "advmod"


def _modifies_predicate(node: Node, head: Node) -> bool:
    """`In Rome he is a king`: the copula or the subject stands between them."""
    return any((node.index < c.index) == (c.index < head.index) for c in head.dependents("cop", "nsubj"))


def mend_words(nodes: Sequence[Node]) -> None:
    """A sign is its own lemma and no content word, and a word is no punctuation."""
    for node in nodes:
        if tag := sign_tag(node.form):
            node.lemma = node.form
            if node.upos not in ("SYM", "CCONJ", "ADP", "PART") or node.form in ".,:;!?()":
                node.upos, node.feats = tag, "_"
        else:
            if node.upos in ("PUNCT", "SPACE", ""):
                node.upos, node.feats = "X", "_"
            if sign_tag(node.lemma):
                node.lemma = node.form
            elif node.upos in VERBS:
                node.lemma = node.lemma.lower()


def mend_finite_verbs(nodes: Sequence[Node]) -> None:
    """A tagger takes a word that it does not know for a verb that it knows. The tree shows what it is."""
    for node in nodes:
        is_finite = node.upos == "VERB" and attributes(node.feats).get("VerbForm") == "Fin"
        if not is_finite or node.dependent("mark", "obj", "nsubj:outer", "csubj:outer"):
            continue
        if node.dependent("det", "case") and node.deprel.startswith(
            ("nmod", "nsubj", "nummod", "obj", "obl")
        ):
            if not node.dependent("nsubj"):
                node.upos, node.lemma, node.feats = "NOUN", node.form.lower(), "_"
        elif node.dependent("cop"):
            node.upos, node.lemma, node.feats = (
                "NOUN" if node.dependent("det") else "ADJ",
                node.form.lower(),
                "_",
            )


def mend_tree(nodes: Sequence[Node]) -> None:
    for node in top_down(nodes):
        if node.upos == "PUNCT":
            _make_leaf(node)
    for node in nodes:
        relation = node.deprel.partition(":")[0]
        if not node.head:
            node.deprel = "root"
        elif node.upos == "PUNCT":
            node.deprel = "punct"
        elif relation in ("dep", "punct", "root") or relation not in RELATIONS:
            node.deprel = _likely_relation(node, node.head)
        elif relation == "nmod" and node.head.upos == "VERB":
            node.deprel = "obl"
    for node in nodes:
        is_auxiliary = node.deprel.partition(":")[0] in ("aux", "cop")
        if node.upos == "VERB" and is_auxiliary:
            node.upos = "AUX"
        elif node.upos == "AUX" and node.dependent("obj", "ccomp", "xcomp", "expl") and not is_auxiliary:
            node.upos = "VERB"


def _make_leaf(mark: Node) -> None:
    if not mark.head and (words := [node for node in mark.subtree() if node.upos != "PUNCT"]):
        mark.demote(words[0], "punct")
    elif mark.head:
        for child in list(mark.children):
            child.attach(mark.head)


def _likely_relation(node: Node, head: Node) -> str:
    """For a word that the parser left without one."""
    if node.upos in _RELATION_OF_TAG and not node.children:
        return _RELATION_OF_TAG[node.upos]
    if is_clause(node) and not node.dependent("mark"):
        return "parataxis"
    if node.upos == "NUM" and is_nominal(head) and node.index < head.index:
        return "nummod"
    return "dep" if node.upos in ("X", "SYM") else modifier_relation(node)


def flatten_coordination(nodes: Sequence[Node]) -> None:
    """From a chain of conjuncts to UD's shape: all depend on the first, and a conjunction on the next."""
    for node in top_down(nodes):
        if node.deprel == "conj" and node.head and node.head.deprel == "conj":
            link = node.head
            for conjunction in link.dependents("cc"):
                if link.index < conjunction.index < node.index:
                    conjunction.attach(node)
            node.attach(link.head)
    for node in nodes:
        if node.deprel == "cc" and node.head and node.head.index < node.index:
            conjuncts = [c for c in node.head.dependents("conj") if c.index > node.index]
            if conjuncts:
                node.attach(conjuncts[0])


def head_first(last: Node, parts: Sequence[Node], deprel: str) -> None:
    """Makes the first of a name's parts its head."""
    first, *others = sorted(parts, key=lambda part: part.index)
    last.demote(first, deprel)
    for part in others:
        part.attach(first, deprel)


def attach_commas(nodes: Sequence[Node]) -> None:
    """A comma goes with the conjunct, apposition or clause that it opens."""
    for node in nodes:
        if node.head and node.head.index < node.index and node.deprel in _SET_OFF:
            start = min(member.index for member in node.subtree())
            if start and (mark := nodes[start - 1]).deprel == "punct" and mark.form in (",", ";", ":"):
                mark.attach(node)
