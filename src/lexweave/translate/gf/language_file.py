"""What the generator knows of a language, all of it read from one TOML file."""

import os
import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import lexweave.lang
from lexweave.errors import InputError, choices
from lexweave.lang.codes import base_language
from lexweave.lang.language import Language
from lexweave.lang.languages import language_of
from lexweave.reading.encoding import read_text
from lexweave.translate.gf.escaping import PLACEHOLDER

FOLDER_VARIABLE = "LEXWEAVE_GF_LANGUAGES"

_SHIPPED = Path(lexweave.lang.__file__).parent
_NEEDED = {
    "syntax": ("invariable", "name", "particle", "reflexive"),
    "prepositions": ("object", "recipient", "other"),
}
_TEMPLATES = {
    "syntax": {
        "invariable": "text",
        "before_noun": "adjective",
        "compound": "text noun",
        "name": "text gender",
        "name_with_article": "text gender",
        "bare": "noun",
        "particle": "verb text",
        "prefix": "verb text",
        "bound_prefix": "verb text",
        "passive": "verb",
        "reflexive": "verb",
    },
    "prepositions": {"other": "text", "complex": "text preposition"},
}
_PASSIVE = "Syn.passiveVP (mkV2 {verb})"


class SpellingRule(NamedTuple):
    """If `given`, with its `{names}` filled in, matches `pattern`, the rule gives `result`."""

    given: str
    pattern: re.Pattern[str]
    result: str

    def match(self, known: Mapping[str, str]) -> re.Match[str] | None:
        if not all(name in known for name in PLACEHOLDER.findall(self.given)):
            return None
        return self.pattern.fullmatch(PLACEHOLDER.sub(lambda name: known[name[1]], self.given))


def first_result(rules: Sequence[SpellingRule], known: Mapping[str, str]) -> str | None:
    return next((match.expand(rule.result) for rule in rules if (match := rule.match(known))), None)


class Form(NamedTuple):
    """One of the forms that paradigms take."""

    seen: Sequence[str]
    """The features of a word that shows it; `!` before one that it must lack."""
    fits: re.Pattern[str]
    """What `lemma form` or `lemma form gender` must look like, lest a tagger's error be believed."""
    guess: Sequence[SpellingRule]


@dataclass(frozen=True)
class WordClass:
    paradigms: Sequence[SpellingRule]
    forms: Mapping[str, Form]
    base: Sequence[SpellingRule]
    """From a participle to an adjective's lemma, and from a reflexive verb's lemma to the plain one."""
    singular: Sequence[SpellingRule]
    """From a noun's inflected form to lemmas that it may have. The sentences must bear one out."""
    misread: Sequence[SpellingRule]
    """From an inflected form in a lemma's place, and its features, to the lemma that it surely has."""
    sure_gender: Sequence[SpellingRule]
    shown_gender: Sequence[SpellingRule]
    """From a lemma and one of its forms to the gender that the ending betrays."""
    guessed_gender: Sequence[SpellingRule]
    infinitive: re.Pattern[str]
    prefixes: Sequence[str]
    bound_prefixes: Sequence[str]
    """Those that never leave an irregular verb, as in `withdraw`."""


@dataclass(frozen=True)
class GfLanguage:
    code: str
    """The Resource Grammar Library's, as in `Ita`."""
    noun: WordClass
    adjective: WordClass
    verb: WordClass
    genders: Mapping[str, str]
    syntax: Mapping[str, str]
    prepositions: Mapping[str, str]
    listed_prepositions: Mapping[str, str]
    infinitives: Mapping[str, str]
    """The paradigm of a verb that takes another verb, by the word that stands between them."""
    clauses: Mapping[str, str]
    """The rules of the clause grammar that this language states in its own way."""
    clauses_open: Sequence[str]
    operations: Sequence[str]
    """GF operations that the templates use and the library lacks."""
    opening_marks: Mapping[str, str]
    closed_compounds: bool
    capital_nouns: bool


def language_files() -> dict[str, Path]:
    """By language code. The user's files displace the shipped ones."""
    folders = [_SHIPPED]
    if own := os.environ.get(FOLDER_VARIABLE):
        if not Path(own).is_dir():
            raise InputError(f"{FOLDER_VARIABLE} names this, but it is not a folder", own)
        folders.append(Path(own))
    return {path.stem: path for folder in folders for path in sorted(folder.glob("*.toml"))}


def load_language(lang: str) -> GfLanguage:
    files = language_files()
    path = files.get(lang) or files.get(base_language(lang))
    if path is None:
        raise InputError(
            f'no GF data file for "{lang}"; there are: {choices(files)}. '
            f"To add one, write {lang}.toml in a folder and name the folder in {FOLDER_VARIABLE}"
        )
    try:
        return _language(tomllib.loads(read_text(path)), language_of(lang))
    except KeyError as error:
        raise InputError(f"the key {error} is missing", path) from error
    except re.error as error:
        raise InputError(f"bad regular expression {error.pattern!r}: {error}", path) from error
    except (AttributeError, IndexError, TypeError, ValueError) as error:
        raise InputError(f"not a GF data file: {error}", path) from error


def _language(data: Mapping[str, Any], known: Language) -> GfLanguage:
    if not re.fullmatch("[A-Z][A-Za-z]+", data["code"]):
        raise ValueError("code must be the library's name for the language, such as Dut")
    for table, keys in _NEEDED.items():
        for key in keys:
            if key not in data[table]:
                raise KeyError(f"{table}.{key}")
    for table, templates in _TEMPLATES.items():
        for key, names in templates.items():
            for name in PLACEHOLDER.findall(data[table].get(key, "")):
                if name not in names.split():
                    raise ValueError(f"{table}.{key} has {{{name}}}, but is given {choices(names.split())}")
    for key, template in (("prefixes", "prefix"), ("bound_prefixes", "bound_prefix")):
        if key in data["verb"] and template not in data["syntax"]:
            raise KeyError(f"syntax.{template}")
    prepositions, clauses = dict(data["prepositions"]), dict(data.get("clauses", {}))
    return GfLanguage(
        code=data["code"],
        noun=_word_class(data["noun"]),
        adjective=_word_class(data["adjective"]),
        verb=_word_class(data["verb"]),
        genders=data.get("genders", {}),
        syntax={"passive": _PASSIVE, **data["syntax"]},
        listed_prepositions=prepositions.pop("listed", {}),
        prepositions=prepositions,
        infinitives=data.get("infinitives", {}),
        clauses_open=clauses.pop("open", ()),
        clauses=clauses,
        operations=data.get("operations", ()),
        opening_marks=data.get("opening_marks", {}),
        closed_compounds=data.get("closed_compounds", known.closed_compounds),
        capital_nouns=data.get("capital_nouns", known.capital_nouns),
    )


def _word_class(data: Mapping[str, Any]) -> WordClass:
    forms = {
        name: Form(form.get("seen", "").split(), re.compile(form.get("fits", ".*")), _rules(form, "guess"))
        for name, form in data.get("forms", {}).items()
    }
    return WordClass(
        paradigms=[_rule(["", "", rule] if isinstance(rule, str) else rule) for rule in data["paradigms"]],
        forms=forms,
        base=_rules(data, "base"),
        singular=_rules(data, "singular"),
        misread=_rules(data, "misread"),
        sure_gender=_rules(data.get("gender", {}), "sure"),
        shown_gender=_rules(data.get("gender", {}), "shown"),
        guessed_gender=_rules(data.get("gender", {}), "guess"),
        infinitive=re.compile(data.get("infinitive", r"\w\w+")),
        prefixes=data.get("prefixes", ()),
        bound_prefixes=data.get("bound_prefixes", ()),
    )


def _rules(data: Mapping[str, Any], key: str) -> list[SpellingRule]:
    return [_rule(parts) for parts in data.get(key, ())]


def _rule(parts: Sequence[str]) -> SpellingRule:
    if isinstance(parts, str) or len(parts) != 3:
        raise ValueError(f"a rule is a list of three strings, unlike {parts!r}")
    rule = SpellingRule(parts[0], re.compile(parts[1]), parts[2])
    # Substituting checks the result's group numbers now, while the error can still name the file.
    rule.pattern.sub(rule.result, "")
    return rule
