"""The terms in which a language's data file tells how words inflect: spelling rules and declensions."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

PLACEHOLDER = re.compile(r"\{([^\W\d]\w*)\}")
_LONGEST_TEXT = 400
"""Patterns may backtrack."""
_ANY_WORD = re.compile(r"\w\w+")
_OPEN_SYLLABLES = "".join(map(chr, range(ord("가"), ord("힣"), 28)))


class SpellingRule(NamedTuple):
    """If `given`, with its `{names}` filled in, matches `pattern`, the rule gives `result`."""

    given: str
    pattern: re.Pattern[str]
    result: str

    def match(self, known: Mapping[str, str]) -> re.Match[str] | None:
        try:
            text = PLACEHOLDER.sub(lambda name: known[name[1]], self.given)
        except KeyError:
            return None
        return self.pattern.fullmatch(text) if len(text) <= _LONGEST_TEXT else None


class Rules(tuple[SpellingRule, ...]):
    @classmethod
    def read(cls, lists: Sequence[Sequence[str]]) -> "Rules":
        for parts in lists:
            if isinstance(parts, str) or len(parts) != 3:
                raise ValueError(f"a rule is a list of three strings, unlike {parts!r}")
            # Substituting checks the result's group numbers now, while the error can still name the file.
            re.sub(parts[1], parts[2], "")
        return cls(SpellingRule(given, re.compile(pattern), result) for given, pattern, result in lists)

    def results(self, **known: str) -> Iterator[str]:
        return (match.expand(rule.result) for rule in self if (match := rule.match(known)))

    def first(self, **known: str) -> str | None:
        """A rule with an empty result says that there is none."""
        return next(self.results(**known), None) or None


NO_RULES = Rules()


class Form(NamedTuple):
    """A named form, such as the plural."""

    seen: Sequence[str]
    """The features of a word that shows it; `!` before one that it must lack."""
    fits: re.Pattern[str]
    """What `lemma form` or `lemma form gender` must look like, lest a tagger's error be believed."""
    guess: Rules

    def is_shown(self, features: str) -> bool:
        own = features.split("|")
        return bool(self.seen) and all((each.lstrip("!") in own) != (each[0] == "!") for each in self.seen)


@dataclass(frozen=True)
class WordClass:
    forms: Mapping[str, Form] = field(default_factory=dict)
    base: Rules = NO_RULES
    """From a participle's `{form}` to an adjective's lemma, and from a reflexive verb's to the plain one."""
    agree: Rules = NO_RULES
    """From an adjective's `{lemma}` and `{form}`, and a `{gender}`, to its form beside a noun's lemma."""
    compound_head: Rules = NO_RULES
    """From a noun's `{lemma}` and `{form}` to its base form at the head of a compound."""
    modifier: Rules = NO_RULES
    """From a noun's `{lemma}` and `{form}` to its form before the head of a compound."""
    reflexive: Rules = NO_RULES
    """From a verb's `{lemma}` and its `{pronoun}` to the citation form of both."""
    gender: Mapping[str, Rules] = field(default_factory=dict)
    """`sure` and `guess` read a `{lemma}`, and `shown` also a `{form}` whose ending betrays the gender."""
    infinitive: re.Pattern[str] = _ANY_WORD
    paradigms: Rules = NO_RULES
    """GF's."""
    prefixes: Sequence[str] = ()
    bound_prefixes: Sequence[str] = ()
    """Those that never leave an irregular verb, as in `withdraw`."""

    def completed(self, known: Mapping[str, str]) -> dict[str, str]:
        """The known forms, and those that can be guessed from them in the data file's order."""
        forms = dict(known)
        for name, form in self.forms.items():
            if name not in forms and (found := form.guess.first(**forms)):
                forms[name] = found
        return forms

    def is_infinitive(self, lemma: str) -> bool:
        """False where the data does not tell."""
        return self.infinitive is not _ANY_WORD and bool(self.infinitive.fullmatch(lemma))

    @classmethod
    def read(cls, data: Mapping[str, Any]) -> "WordClass":
        def rules(table: Mapping[str, Any], key: str) -> Rules:
            return Rules.read(table.get(key, ()))

        lists = ("base", "agree", "compound_head", "modifier", "reflexive")
        paradigms = [["", "", rule] if isinstance(rule, str) else rule for rule in data.get("paradigms", ())]
        return cls(
            forms={
                name: Form(
                    form.get("seen", "").split(), re.compile(form.get("fits", ".*")), rules(form, "guess")
                )
                for name, form in data.get("forms", {}).items()
            },
            gender={key: rules(data.get("gender", {}), key) for key in ("sure", "shown", "guess")},
            infinitive=re.compile(data.get("infinitive", _ANY_WORD)),
            paradigms=Rules.read(paradigms),
            prefixes=data.get("prefixes", ()),
            bound_prefixes=data.get("bound_prefixes", ()),
            **{key: rules(data, key) for key in lists},
        )


@dataclass(frozen=True, eq=False)
class Declension:
    """The endings that one class of stems takes."""

    tag: str
    gender: str
    stem: re.Pattern[str]
    """What such a stem ends in."""
    bases: Sequence[str]
    """The lemma's ending; for an adjective also the feminine's and the neuter's; and the plural's."""
    singular: re.Pattern[str]
    plural: re.Pattern[str]
    endings: Sequence[str]
    """Those that are spelt out, and are no patterns."""


def declensions(table: str, parts: Mapping[str, str]) -> tuple[Declension, ...]:
    """A row is `tag or gender | end of the stem | bases | other singular endings | plural endings`.

    The stem's end and the endings are patterns, in which `{NAME}` is one of `parts`. `-` is no ending.
    """
    parts = {"open": f"[{_OPEN_SYLLABLES}]", **parts}

    def expanded(pattern: str) -> str:
        return PLACEHOLDER.sub(lambda name: f"(?:{expanded(parts[name[1]])})", pattern)

    def either(endings: Sequence[str]) -> re.Pattern[str]:
        return re.compile("|".join(map(expanded, endings)) if endings else "(?!)")

    found = []
    for row in table.strip().splitlines():
        (kind,), (stem,), bases, singular, plural = (
            [each if each != "-" else "" for each in cell.split()] for cell in [*row.split(" | "), "", ""][:5]
        )
        tag, gender = (kind, "") if kind.isupper() else ("NOUN", kind)
        spelt = [each for each in dict.fromkeys([*bases, *singular, *plural]) if each.isalpha() or not each]
        ends = re.compile(f"(?:{expanded(stem)})$")
        found.append(
            Declension(tag, gender, ends, bases + plural[:1], either(bases + singular), either(plural), spelt)
        )
    return tuple(found)
