"""From the TIGER scheme of spaCy's German pipelines to UD.

There, prepositions, conjunctions and finite auxiliaries are heads, a name hangs from its last word, and a
label says less: `nk` is any part of a noun phrase, and `mo` any modifier.
"""

from collections.abc import Sequence

from lexweave.lang.conversion.mending import (
    NOMINALS,
    VERBS,
    flatten_coordination,
    head_first,
    is_clause,
    is_nominal,
    modifier_relation,
)
from lexweave.lang.conversion.nodes import Node, top_down

_RENAMED = {
    "ac": "case",
    "adc": "compound",
    "ams": "obl",
    "app": "appos",
    "avc": "advmod",
    "cd": "cc",
    "cj": "conj",
    "cp": "mark",
    "cvc": "obl",
    "da": "obl:arg",
    "dm": "discourse",
    "ep": "expl",
    "ju": "cc",
    "ng": "advmod",
    "nmc": "compound",
    "oa": "obj",
    "oa2": "obj",
    "og": "obl:arg",
    "pd": "xcomp",
    "pg": "nmod",
    "ph": "expl",
    "pm": "mark",
    "pnc": "flat:name",
    "rc": "acl:relcl",
    "rs": "ccomp",
    "sbp": "obl:agent",
    "sp": "nsubj",
    "svp": "compound:prt",
    "uc": "flat",
    "vo": "vocative",
}
OWN_LABELS = frozenset({*_RENAMED, "ag", "cm", "mnr", "mo", "nk", "oc", "op", "par", "re", "sb"})
SHARED_LABELS = frozenset({"cc", "dep", "punct", "root"})
_AUXILIARIES = frozenset(
    {"haben", "sein", "werden", "dürfen", "können", "mögen", "müssen", "sollen", "wollen"}
)


def to_ud(nodes: Sequence[Node]) -> None:
    for node in nodes:
        # TIGER's `cc` is the second half of a comparison.
        node.deprel = "mo" if node.deprel == "cc" else node.deprel
    for node in top_down(nodes):
        _lower_conjunction(node)
    flatten_coordination(nodes)
    for node in top_down(nodes):
        _lower_preposition(node)
    for node in reversed(top_down(nodes)):
        _lower_auxiliary(node)
    for node in top_down(nodes):
        _raise_repeated_element(node)
        if parts := [part for part in node.dependents("pnc") if part.index < node.index]:
            head_first(node, parts, "flat:name")
        _head_open_compound(node)
    for node in nodes:
        node.deprel = _RENAMED.get(node.deprel, node.deprel)
    for node in reversed(top_down(nodes)):
        if node.head:
            node.deprel = _relation(node, node.head)
        if node.xpos == "ADJD" and node.upos == "ADV" and node.deprel != "advmod":
            node.upos = "ADJ"


def _lower_conjunction(node: Node) -> None:
    if node.deprel == "cd" and (conjunct := node.dependent("cj")):
        node.demote(conjunct, "cc")
        conjunct.deprel = "conj"
    elif node.deprel == "cj":
        node.deprel = "conj"
    elif node.deprel == "cd":
        node.deprel = "cc:preconj" if node.head and node.index < node.head.index else "cc"


def _lower_preposition(node: Node) -> None:
    is_preposition = node.upos in ("ADP", "SCONJ", "CCONJ") or node.xpos.startswith(("APP", "KO"))
    if is_preposition and (parts := node.dependents("nk")):
        nouns = [part for part in parts if part.upos in ("NOUN", "PROPN", "PRON")]
        node.demote(nouns[0] if nouns else parts[-1], "case")


def _is_auxiliary(node: Node) -> bool:
    return node.xpos.startswith(("VA", "VM")) or node.upos == "AUX" or node.lemma in _AUXILIARIES


def _lower_auxiliary(node: Node) -> None:
    if node.upos not in VERBS or not _is_auxiliary(node):
        return
    verbs = [c for c in node.dependents("oc") if not c.dependent("sb", "cp")]
    if verbs:
        verb = verbs[-1]
        is_passive = (
            node.lemma == "werden" and _is_participle(verb) and not verb.dependent("aux", "aux:pass", "cop")
        )
        node.demote(verb, "aux:pass" if is_passive else "aux")
    elif node.lemma == "sein" and (predicate := node.dependent("pd")):
        node.demote(
            predicate, "aux:pass" if predicate.upos == "VERB" and _is_participle(predicate) else "cop"
        )
    else:
        node.upos = "VERB"


def _is_participle(node: Node) -> bool:
    return node.xpos.endswith("PP") or "VerbForm=Part" in node.feats.split("|")


def _raise_repeated_element(clause: Node) -> None:
    """`Es ist gut, dass …`: the clause depends on the predicate, and `es` only holds its place."""
    holder = clause.head
    if clause.deprel == "re" and holder and holder.head and is_clause(clause):
        if holder.form.lower() == "es":
            clause.attach(holder.head, "sb" if holder.deprel == "sb" else "oc")
            holder.deprel = "expl"
        elif holder.upos == "ADV":
            clause.attach(holder.head, "oc")


def _head_open_compound(name: Node) -> None:
    """`das Java Programm` is a compound that lacks its hyphen, and no name with an apposition."""
    noun = next((part for part in name.dependents("nk") if part.index == name.index + 1), None)
    if name.upos == "PROPN" and noun and noun.upos == "NOUN":
        name.demote(noun, "compound")


def _is_object(noun: Node, verb: Node) -> bool:
    """Messages leave out the subject: `Datei öffnen`, `Konnte Datei nicht öffnen`."""
    if verb.xpos != "VVINF" or verb.head or noun.upos == "PRON" or verb.dependent("obj", "ccomp", "aux:pass"):
        return False
    is_question = any(mark.form == "?" for mark in verb.dependents("punct"))
    return all(auxiliary.index == 0 and not is_question for auxiliary in verb.dependents("aux"))


def _relation(node: Node, head: Node) -> str:
    match node.deprel:
        case "sb" if _is_object(node, head):
            return "obj"
        case "sb":
            return ("csubj" if is_clause(node) else "nsubj") + ":pass" * bool(head.dependent("aux:pass"))
        case "nk":
            return _relation_in_noun_phrase(node, head)
        case "ag":
            return "nmod:poss" if node.index < head.index else "nmod"
        case "cm":
            return "mark" if head.upos in VERBS else "case"
        case "oc" if is_nominal(head) and not head.dependent("cop"):
            return "acl"
        case "oc":
            return "ccomp" if node.dependent("nsubj", "nsubj:pass", "csubj", "expl") else "xcomp"
        case "xcomp" if head.upos in NOMINALS and not head.dependent("cop"):
            return "acl"
        case "par" | "re":
            return "parataxis" if is_clause(node) else "appos"
        case "mo" | "mnr" | "op":
            return modifier_relation(node)
    return node.deprel


def _relation_in_noun_phrase(node: Node, head: Node) -> str:
    if node.upos == "DET" or (node.upos == "PRON" and node.index < head.index):
        return "det:poss" if node.xpos == "PPOSAT" else "det"
    if node.upos == "NUM":
        return "nummod" if node.index < head.index else "nmod"
    if node.upos in NOMINALS:
        return "appos" if node.index > head.index else "compound"
    return "advmod" if node.upos in ("ADV", "PART") else "amod"
