"""What the generator knows of a language, all of it read from one TOML file."""

import os
import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lexweave.errors import InputError, choices
from lexweave.lang.codes import base_language
from lexweave.lang.inflection import WordClass
from lexweave.lang.inflector import Inflector, inflector
from lexweave.lang.languages import DATA
from lexweave.reading.encoding import read_text
from lexweave.translate.gf.escaping import PLACEHOLDER

FOLDER_VARIABLE = "LEXWEAVE_GF_LANGUAGES"

_NEEDED = {
    "syntax": ("invariable", "name", "particle", "reflexive"),
    "prepositions": ("object", "recipient", "other"),
    **dict.fromkeys(("noun", "adjective", "verb"), ("paradigms",)),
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


@dataclass(frozen=True)
class GfLanguage:
    code: str
    """The Resource Grammar Library's, as in `Ita`."""
    inflector: Inflector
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
    paths = [path for path in sorted(DATA.glob("*.toml")) if "\ncode = " in path.read_text("utf-8")]
    if own := os.environ.get(FOLDER_VARIABLE):
        if not Path(own).is_dir():
            raise InputError(f"{FOLDER_VARIABLE} names this, but it is not a folder", own)
        paths += sorted(Path(own).glob("*.toml"))
    return {path.stem: path for path in paths}


def load_language(lang: str) -> GfLanguage:
    files = language_files()
    path = files.get(lang) or files.get(base_language(lang))
    if path is None:
        raise InputError(
            f'no GF data file for "{lang}"; there are: {choices(files)}. '
            f"To add one, write {lang}.toml in a folder and name the folder in {FOLDER_VARIABLE}"
        )
    try:
        return _language(tomllib.loads(read_text(path)), inflector(lang))
    except KeyError as error:
        raise InputError(f"the key {error} is missing", path) from error
    except re.error as error:
        raise InputError(f"bad regular expression {error.pattern!r}: {error}", path) from error
    except (AttributeError, IndexError, TypeError, ValueError) as error:
        raise InputError(f"not a GF data file: {error}", path) from error


def _language(data: Mapping[str, Any], forms: Inflector) -> GfLanguage:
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
        inflector=forms,
        noun=WordClass.read(data["noun"]),
        adjective=WordClass.read(data["adjective"]),
        verb=WordClass.read(data["verb"]),
        genders=data.get("genders", {}),
        syntax={"passive": _PASSIVE, **data["syntax"]},
        listed_prepositions=prepositions.pop("listed", {}),
        prepositions=prepositions,
        infinitives=data.get("infinitives", {}),
        clauses_open=clauses.pop("open", ()),
        clauses=clauses,
        operations=data.get("operations", ()),
        opening_marks=data.get("opening_marks", {}),
        closed_compounds=data.get("closed_compounds", forms.language.closed_compounds),
        capital_nouns=data.get("capital_nouns", forms.language.capital_nouns),
    )
