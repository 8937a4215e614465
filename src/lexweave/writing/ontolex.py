"""Writes OntoLex-Lemon as Turtle, with its modules lime and vartrans, and LexInfo's categories."""

from collections.abc import Sequence
from itertools import product
from urllib.parse import quote

from rdflib import DCTERMS, RDF, SKOS, Graph, Literal, Namespace, URIRef

from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.meanings import Meaning, Usage, Word, usages, writers

ONTOLEX, LIME, VARTRANS = (
    Namespace(f"http://www.w3.org/ns/lemon/{module}#") for module in ("ontolex", "lime", "vartrans")
)
LEXINFO = Namespace("http://www.lexinfo.net/ontology/3.0/lexinfo#")
WN, ILI = (
    Namespace("https://globalwordnet.github.io/schemas/wn#"),
    Namespace("http://ili.globalwordnet.org/ili/"),
)
LEXWEAVE = Namespace("urn:lexweave:")


def _table(pairs: str) -> dict[str, URIRef]:
    return {ours: LEXINFO[theirs] for ours, theirs in (pair.split("=") for pair in pairs.split())}


_STATUSES = _table("preferred=preferredTerm admitted=admittedTerm forbidden=deprecatedTerm")
_TAGS = _table(
    "NOUN=noun PROPN=properNoun VERB=verb AUX=verb ADJ=adjective ADV=adverb ADP=adposition NUM=numeral "
    "PRON=pronoun DET=determiner INTJ=interjection PART=particle CCONJ=conjunction SCONJ=conjunction"
)
# By UD's feature: LexInfo's property, and its values. `lexweave:features` has all that UD says.
_FEATURES = {
    "Gender": (LEXINFO.gender, _table("Masc=masculine Fem=feminine Neut=neuter Com=commonGender")),
    "Number": (LEXINFO.number, _table("Sing=singular Plur=plural Dual=dual")),
    "Case": (LEXINFO.case, _table("Nom=nominativeCase Acc=accusativeCase Dat=dativeCase Gen=genitiveCase")),
    "Person": (LEXINFO.person, _table("1=firstPerson 2=secondPerson 3=thirdPerson")),
    "Tense": (LEXINFO.tense, _table("Pres=present Past=past Imp=imperfect Fut=future")),
    "Degree": (LEXINFO.degree, _table("Pos=positive Cmp=comparative Sup=superlative")),
    "Definite": (LEXINFO.definiteness, _table("Def=definite Ind=indefinite")),
}


def _write(meanings: Sequence[Meaning], output: Destination) -> None:
    graph = _Graph()
    prefixes = {"ontolex": ONTOLEX, "lime": LIME, "vartrans": VARTRANS, "lexinfo": LEXINFO, "wn": WN}
    for prefix, namespace in (prefixes | {"ili": ILI, "lexweave": LEXWEAVE}).items():
        graph.bind(prefix, namespace)
    for word, usage in usages(meanings).items():
        _add_word(graph, word, usage)
    for meaning in meanings:
        _add_meaning(graph, meaning)
    write_text(output, graph.serialize(format="turtle"))


write_concepts, write_terms = writers(_write)


class _Graph(Graph):
    def describe(self, name: str, kind: URIRef | None, *facts: tuple[URIRef, object]) -> URIRef:
        """Gives the node. A value that is None or empty is left out."""
        node = LEXWEAVE[name]
        for predicate, value in ((RDF.type, kind), *facts):
            if value is not None and value != "":
                self.add((node, predicate, value if isinstance(value, URIRef | Literal) else Literal(value)))
        return node


def _add_word(graph: _Graph, word: Word, usage: Usage) -> None:
    def form(name: str, text: str, *facts: tuple[URIRef, object]) -> URIRef:
        written = ONTOLEX.writtenRep, Literal(text, lang=word.lang)
        return graph.describe(f"{word.id}-{name}", ONTOLEX.Form, written, *facts)

    facts: list[tuple[URIRef, object]] = [(ONTOLEX.canonicalForm, form("lemma", word.text))]
    facts += [(LEXINFO.partOfSpeech, _TAGS.get(word.pos)), *(_category("Gender", g) for g in usage.genders)]
    for place, ((text, features), seen) in enumerate(usage.forms.most_common(), start=1):
        categories = (_category(*feature) for feature in features if feature[0] in _FEATURES)
        counted = (LEXWEAVE.features, "|".join(map("=".join, features))), (LEXWEAVE.uses, seen)
        facts.append((ONTOLEX.otherForm, form(f"form{place}", text, *counted, *categories)))
    entry = graph.describe(word.id, ONTOLEX.LexicalEntry, *facts)
    graph.describe(f"lexicon-{word.lang}", LIME.Lexicon, (LIME.language, word.lang), (LIME.entry, entry))


def _category(feature: str, value: str) -> tuple[URIRef, URIRef | None]:
    return _FEATURES[feature][0], _FEATURES[feature][1].get(value)


def _add_meaning(graph: _Graph, meaning: Meaning) -> None:
    source = meaning.senses[0].word.lang
    concept = graph.describe(
        f"concept-{meaning.id}",
        ONTOLEX.LexicalConcept,
        (DCTERMS.identifier, meaning.own_id or meaning.id),
        (WN.ili, meaning.ili and ILI[quote(meaning.ili, safe="")]),
        (SKOS.definition, meaning.definition),
        (SKOS.note, meaning.note),
    )
    sides: dict[bool, list[tuple[Word, URIRef]]] = {True: [], False: []}
    for word, status, score, seen, _ in meaning.senses:
        sense = graph.describe(
            f"{word.id}-{meaning.id}",
            ONTOLEX.LexicalSense,
            (ONTOLEX.isLexicalizedSenseOf, concept),
            (LEXINFO.normativeAuthorization, _STATUSES.get(status)),
            (LEXWEAVE.status, status),
            (WN.confidenceScore, score),
            (LEXWEAVE.uses, seen or None),
        )
        graph.describe(word.id, None, (ONTOLEX.sense, sense), (ONTOLEX.evokes, concept))
        sides[word.lang == source] += [(word, sense)] * (status != "forbidden")
    for (one, ours), (other, theirs) in product(sides[True], sides[False]):
        ends = (VARTRANS.source, ours), (VARTRANS.target, theirs)
        graph.describe(f"{one.id}-{other.id}-{meaning.id}", VARTRANS.Translation, *ends)
        graph.describe(one.id, None, (VARTRANS.translatableAs, LEXWEAVE[other.id]))
