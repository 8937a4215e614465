"""Writes a lexicon and the clause grammar as the files of a GF grammar."""

import tomllib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from lexweave.errors import InputError
from lexweave.translate.gf.language_file import GfLanguage
from lexweave.translate.gf.lexicon import Function, GfLexicon

ABSTRACT = "Concepts"
PROBABILITIES_FILE = f"{ABSTRACT}.probs"
SKIPPED_FILE = "skipped.txt"

_CLAUSES = Path(__file__).parent / "clauses"
_UTF8 = "  flags coding = utf8 ;\n"


def concrete_name(language: GfLanguage) -> str:
    return ABSTRACT + language.code


def grammar_files(lexicon: GfLexicon, languages: Mapping[str, GfLanguage]) -> dict[str, str]:
    """The text of each file, by its name."""
    codes = [language.code for language in languages.values()]
    if len(set(codes)) < len(codes):
        raise InputError(f"two of {', '.join(languages)} are one language to GF; leave one out")
    files = {path.name: path.read_text(encoding="utf-8") for path in sorted(_CLAUSES.glob("*.gf"))}
    files[f"{ABSTRACT}.gf"] = _abstract(lexicon.functions)
    for lang, language in languages.items():
        files[f"Clauses{language.code}.gf"] = _clauses(language)
        files[f"{concrete_name(language)}.gf"] = _concrete(lexicon.functions, lang, language)
    files[PROBABILITIES_FILE] = "".join(f"{name}\t{p:.6e}\n" for name, p in probabilities(lexicon.functions))
    files[SKIPPED_FILE] = "".join(_skipped(lexicon, list(languages)))
    return files


def probabilities(functions: Sequence[Function]) -> Iterator[tuple[str, float]]:
    """Each function's probability among those of its category, as GF expects."""
    priors = tomllib.loads((_CLAUSES / "weights.toml").read_text(encoding="utf-8"))
    weights: dict[str, dict[str, float]] = defaultdict(dict)
    for function in functions:
        weights[function.category][function.name] = function.weight
    words = {category: sum(each.values()) for category, each in weights.items()}
    for name, lift in priors["lifts"].items():
        weights[lift["to"]][name] = words.get(lift["from"], 1.0)
    for category in sorted({*weights, *priors["rules"]}):
        rules, own = priors["rules"].get(category, {}), weights[category]
        left = 1 - sum(rules.values()) if own else 0.0
        total = sum(own.values())
        yield from ((name, prior / (left + sum(rules.values()))) for name, prior in rules.items())
        yield from ((name, left * weight / total) for name, weight in own.items())


def _abstract(functions: Sequence[Function]) -> str:
    lines = (f"  fun {f.name} : {f.type} ; -- {f.concept.id} {f.concept.score:.3f}\n" for f in functions)
    return (
        "-- A function for each concept, best first. The comments give its id and score.\n\n"
        f"abstract {ABSTRACT} = Clauses ** {{\n  flags startcat = Utt ;\n\n{''.join(lines)}}}\n"
    )


def _concrete(functions: Sequence[Function], lang: str, language: GfLanguage) -> str:
    code = language.code
    lines = "".join(f"  lin {function.name} = {function.lins[lang]} ;\n" for function in functions)
    lines += "".join(f"  oper {operation} ;\n" for operation in language.operations)
    opened = [f"Paradigms{code}", f"(Syn = Syntax{code})", f"(Sym = Symbolic{code})"]
    if "Irreg." in lines:
        opened.append(f"(Irreg = Irreg{code})")
    return (
        f"concrete {concrete_name(language)} of {ABSTRACT} = Clauses{code} **\n"
        f"  open {', '.join(opened)} in {{\n{_UTF8}\n{lines}}}\n"
    )


def _clauses(language: GfLanguage) -> str:
    code = language.code
    replaced = f" - [{', '.join(language.clauses)}]" if language.clauses else ""
    opened = ["Prelude", f"(P = Paradigms{code})", *(f"({name} = {name})" for name in language.clauses_open)]
    rules = {"Transitive": r"\v -> P.mkV2 v", **language.clauses}
    lines = "".join(f"  lin {name} = {body} ;\n" for name, body in rules.items())
    return (
        f"concrete Clauses{code} of Clauses = ClausesI{replaced}\n"
        f"  with (Syntax = Syntax{code}), (Symbolic = Symbolic{code}) **\n"
        f"  open {', '.join(opened)} in {{\n{_UTF8}\n{lines}}}\n"
    )


def _skipped(lexicon: GfLexicon, langs: Sequence[str]) -> Iterator[str]:
    for concept, reason in lexicon.skipped:
        terms = " | ".join(next(iter(concept.terms.get(lang, ())), "") for lang in langs)
        yield "\t".join(" ".join(cell.split()) for cell in (concept.id, concept.kind, terms, reason)) + "\n"
