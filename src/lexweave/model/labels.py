"""The tags and relations of UD v2, and what older treebanks and other tools write for them."""

from functools import lru_cache

TAGS = frozenset("ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split())  # noqa: SIM905
RELATIONS = frozenset(
    """acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse dislocated
    expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum root
    vocative xcomp""".split()  # noqa: SIM905
)

_OLD_TAGS = {"CONJ": "CCONJ", "PRT": "PART", ".": "PUNCT", "SPACE": "PUNCT"}
_OLD_RELATIONS = {
    "auxpass": "aux:pass",
    "csubjpass": "csubj:pass",
    "dobj": "obj",
    "foreign": "flat:foreign",
    "mwe": "fixed",
    "name": "flat",
    "neg": "advmod",
    "nsubjpass": "nsubj:pass",
    "remnant": "orphan",
}


def v2_tag(tag: str) -> str:
    tag = tag.upper()
    return _OLD_TAGS.get(tag, tag)


@lru_cache(maxsize=4096)
def v2_relation(label: str, tag: str = "") -> str:
    """UD v1's `neg` became two relations, which the word's tag tells apart."""
    relation, colon, subtype = label.lower().partition(":")
    if relation == "neg" and tag == "DET":
        relation = "det"
    return _OLD_RELATIONS.get(relation, relation) + colon + subtype
