"""From the ClearNLP scheme of spaCy's English pipelines to UD.

There, prepositions and `be` are heads, conjuncts form a chain, and the last of several clauses is the root.
The labels that UD v1 shares with it (`dobj`, `nsubjpass`, `neg`) arrive already renamed.
"""

from collections.abc import Sequence

from lexweave.lang.conversion.mending import (
    flatten_coordination,
    is_clause,
    is_nominal,
    modifier_relation,
)
from lexweave.lang.conversion.nodes import Node, top_down

_RENAMED = {
    "acomp": "xcomp",
    "attr": "xcomp",
    "dative": "iobj",
    "intj": "discourse",
    "meta": "dep",
    "oprd": "xcomp",
    "pcomp": "dep",
    "pobj": "dep",
    "poss": "nmod:poss",
    "preconj": "cc:preconj",
    "predet": "det:predet",
    "prt": "compound:prt",
    "quantmod": "advmod",
    "relcl": "acl:relcl",
}
OWN_LABELS = frozenset({*_RENAMED, "agent", "npadvmod", "prep"})
SHARED_LABELS = frozenset(
    """acl advcl advmod amod appos aux aux:pass case cc ccomp compound conj csubj csubj:pass dep det expl mark
    nmod nsubj nsubj:pass nummod obj parataxis punct root xcomp""".split()  # noqa: SIM905
)
MACEDONIAN_LABELS = frozenset({"att", "pozm", "pozv"})
"""spaCy's Macedonian pipeline borrows the scheme, and adds these. The words' tags decide what they become."""
OWN_TAGS = frozenset({"NNP", "NNS", "PRP", "VB", "VBD", "VBG", "VBN", "VBP", "VBZ"})
_FIXED = (
    "as well as, as well, as opposed to, as of, as if, as for, according to, because of, due to, in case,"
    " in order, instead of, prior to, rather than, so that, such as"
)
_FIXED_BEFORE_NUMBERS = "more than, less than, fewer than, up to"
_EXPRESSIONS = [tuple(words.split()) for words in f"{_FIXED}, {_FIXED_BEFORE_NUMBERS}".split(", ")]
_BEFORE_INFINITIVE = ("come", "dare", "go", "help", "let", "make", "need", "please")
_AUXILIARIES = ("be", "do", "get", "have", "to")


def to_ud(nodes: Sequence[Node]) -> None:
    _join_fixed_expressions(nodes)
    for node in top_down(nodes):
        _raise_false_auxiliary(node)
        _lower_preposition(node)
    flatten_coordination(nodes)
    for node in top_down(nodes):
        _lower_copula(node)
    for node in top_down(nodes):
        _raise_small_clause_subject(node)
        _put_first_clause_on_top(node)
        _lower_false_infinitive(node)
        _lower_name(node)
    for node in nodes:
        _relabel(node)
    for node in nodes:
        _retag(node)


def _join_fixed_expressions(nodes: Sequence[Node]) -> None:
    forms = tuple(node.form.lower() for node in nodes)
    for first in nodes:
        for words in _EXPRESSIONS:
            stop = first.index + len(words)
            if forms[first.index : stop] != words or first.deprel == "fixed":
                continue
            span = nodes[first.index : stop]
            if " ".join(words) not in _FIXED_BEFORE_NUMBERS or span[-1].deprel == "quantmod":
                _join(span)
                break


def _join(span: Sequence[Node]) -> None:
    """The first word takes the place of the highest, and the dependents of all."""
    tops = [node for node in span if node.head not in span]
    if any(top.head is not tops[0].head or not top.head for top in tops[1:]):
        return
    first, top = span[0], tops[-1]
    first.attach(top.head, top.deprel)
    for node in span[1:]:
        node.attach(first, "fixed")
    for node in span[1:]:
        for child in list(node.children):
            child.attach(first)


def _lower_preposition(node: Node) -> None:
    """A conjoined or stacked preposition has another label, but an object all the same."""
    while complement := node.dependent("pobj") or node.dependent("pcomp") or _inner_preposition(node):
        if node.upos in ("NOUN", "PROPN"):
            complement.deprel = "appos"
            break
        is_clausal = complement.deprel == "pcomp" and is_clause(complement)
        if node.deprel not in ("conj", "root", "agent"):
            node.deprel = "prep"
        bare = [c for c in node.dependents("conj") if c.index < complement.index]
        node.demote(complement, "mark" if is_clausal else "case", keep=[*node.dependents("fixed"), *bare])
        for conjunction in complement.dependents("cc") if bare else ():
            if conjunction.index < bare[-1].index:
                conjunction.attach(bare[-1])
        if complement.upos not in ("ADP", "SCONJ"):
            break
        node = complement


def _inner_preposition(node: Node) -> Node | None:
    """`out of`, `from under`."""
    inner = node.dependent("prep") if node.deprel == "prep" and node.upos == "ADP" else None
    return inner if inner and inner.index == node.index + 1 else None


def _lower_copula(verb: Node) -> None:
    if verb.lemma.lower() != "be" or verb.deprel in ("aux", "aux:pass", "cop"):
        return
    if verb.dependent("expl"):
        verb.upos = "VERB"
        for subject in verb.dependents("attr"):
            subject.deprel = "nsubj"
    elif predicate := _predicate(verb):
        if predicate.deprel in ("ccomp", "xcomp"):
            for subject in verb.dependents("nsubj", "csubj"):
                subject.deprel += ":outer"
        elif predicate.deprel == "acomp" and (clause := verb.dependent("xcomp", "ccomp")):
            for subject in verb.dependents("nsubj"):
                if subject.form.lower() == "it" and clause.index > predicate.index:
                    subject.deprel, clause.deprel = "expl", "csubj"
        verb.demote(predicate, "cop")


def _predicate(copula: Node) -> Node | None:
    if found := copula.dependents("acomp") or copula.dependents("attr"):
        return found[-1] if found[0].index < copula.index else found[0]
    for deprel in ("prep", "ccomp", "xcomp", "advmod", "npadvmod"):
        for found_after in copula.dependents(deprel):
            if found_after.index > copula.index and found_after.upos != "PART":
                return found_after
    return None


def _raise_small_clause_subject(node: Node) -> None:
    """In `make it work` and `keep it clean`, `it` is the object of the first verb."""
    subject = node.dependent("nsubj", "nsubj:pass")
    if not (node.deprel == "ccomp" and subject and node.head and node.head.index < subject.index):
        return
    is_finite = node.xpos in ("VBZ", "VBP", "VBD", "MD") or any(
        auxiliary.xpos not in ("TO", "VB") for auxiliary in node.dependents("aux", "aux:pass", "cop")
    )
    if not is_finite and not node.dependent("mark") and not node.head.dependent("obj"):
        subject.attach(node.head, "obj")
        node.deprel = "xcomp"


def _put_first_clause_on_top(node: Node) -> None:
    """Clauses side by side look like reported speech, but there the verb of saying has no complement."""
    clauses = [clause for clause in node.dependents("ccomp") if clause.index < node.index]
    if not clauses or node.head:
        return
    first = clauses[0]
    has_complement = node.dependent("obj", "xcomp", "cop", "aux:pass", "acomp") or any(
        clause.index > node.index for clause in node.dependents("ccomp")
    )
    if has_complement and not any(mark.form in '"“”' for mark in node.dependents("punct")):
        first.attach(None, "root")
        for other in (*clauses[1:], node):
            other.attach(first, "parataxis")


def _raise_false_auxiliary(node: Node) -> None:
    """In `read commit messages`, the parser takes the first of two verbs for an auxiliary."""
    verb = node.head
    is_false = node.xpos.startswith("VB") and node.lemma.lower() not in _AUXILIARIES and node.form.isalpha()
    if verb and node.deprel == "aux" and is_false:
        node.attach(verb.head, verb.deprel)
        node.upos = "VERB"
        verb.attach(node, "xcomp")


def _lower_false_infinitive(node: Node) -> None:
    """In `lacks file information`, `file` is no verb. Few verbs take an infinitive without `to`."""
    verb = node.head
    if not (verb and node.deprel == "xcomp" and node.xpos == "VB" and node.index == verb.index + 1):
        return
    noun = node.dependent("obj")
    if (
        noun
        and not noun.dependent("det", "poss")
        and noun.upos == "NOUN"
        and verb.lemma not in _BEFORE_INFINITIVE
    ):
        node.demote(noun, "compound")
        noun.deprel = "obj"


def _lower_name(name: Node) -> None:
    """In `the remote branch Main`, the common noun is the head, and the name stands in apposition."""
    if name.upos != "PROPN" or name.form.islower():
        return
    parts = [part for part in name.dependents("compound", "nmod", "amod") if part.index < name.index]
    nouns = [part for part in parts if part.form.islower()]
    if nouns and nouns[-1].upos in ("NOUN", "PROPN"):
        noun = nouns[-1]
        name.demote(noun, "appos", keep=(part for part in parts if part.index > noun.index))


def _retag(node: Node) -> None:
    """The tagger knows few of the nouns that are verbs too, but the parser sees what they are."""
    is_noun = node.deprel in ("compound", "nsubj", "obj", "obl", "nmod") or node.dependent("det")
    if (
        node.xpos in ("VB", "VBP", "VBZ")
        and node.upos == "VERB"
        and is_noun
        and not node.dependent("nsubj", "obj")
    ):
        node.upos, node.feats = "NOUN", "Number=Plur" if node.xpos == "VBZ" else "Number=Sing"
    elif node.deprel == "mark" and node.xpos == "TO":
        node.upos = "PART"
    elif node.deprel == "advmod" and node.xpos == "WRB":
        node.upos = "ADV"


def _relabel(node: Node) -> None:
    label, head = node.deprel, node.head
    if not head:
        return
    if label in ("prep", "agent"):
        node.deprel = modifier_relation(node)
        if node.upos == "ADP" and not node.children:
            node.deprel = "obl"
        elif label == "agent" and node.deprel == "obl":
            node.deprel = "obl:agent"
    elif label == "npadvmod":
        node.deprel = "nmod:unmarked" if is_nominal(head) else "obl:unmarked"
    elif label == "aux" and node.form.lower() == "to":
        node.deprel = "mark"
    elif label == "nmod" and node.index < head.index and not node.dependent("case"):
        node.deprel = "compound"
    else:
        node.deprel = _RENAMED.get(label, label)
