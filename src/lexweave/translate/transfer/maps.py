"""The map files that turn tags, morphology and relations into features: `source|condition -> target`."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from lexweave.errors import InputError, choices
from lexweave.model.trees import NO_HEAD, Sentence, Word, fold
from lexweave.reading.encoding import read_lines

SHIPPED_MAPS = Path(__file__).parent / "ud"
POS, MORPHOLOGY, RELATIONS = MAP_FILES = ("pos.map", "morphology.map", "relations.map")

# Names become XML elements.
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9.-]*")


def tags_of(word: Word) -> tuple[str, str]:
    """The treebank's own tag, without any features written after it, and the universal one."""
    return word.xpos.partition("|")[0], word.upos


def _has_feature(word: Word, wanted: str) -> bool:
    name, _, value = wanted.partition("=")
    found = word.features.get(name)
    if found is None:
        return wanted in word.feats.split("|")
    return not value or value == found or value in found.split(",")


# From the least specific to the most.
_TESTS: dict[str, Callable[[Word, str], bool]] = {
    "pos": lambda word, tag: tag in tags_of(word),
    "rel": lambda word, label: label in (word.deprel, word.relation),
    "feat": _has_feature,
    "lemma": lambda word, lemma: fold(lemma) == word.key,
    "lex": lambda word, text: fold(text) in (word.key, fold(word.form)),
}
_CONDITIONS = {test: ("", test) for test in _TESTS} | {
    whose + test.title(): (whose, test) for whose in ("parent", "sister") for test in _TESTS
}


class Condition(NamedTuple):
    whose: str
    """`parent`, `sister`, or empty for the word itself."""
    test: str
    value: str

    def holds(self, sentence: Sentence, index: int) -> bool:
        parent = sentence.heads[index]
        if not self.whose:
            tested = [index]
        elif parent == NO_HEAD:
            tested = []
        elif self.whose == "parent":
            tested = [parent]
        else:
            tested = [sister for sister in sentence.dependents[parent] if sister != index]
        return any(_TESTS[self.test](sentence.words[word], self.value) for word in tested)


class MapRule(NamedTuple):
    conditions: tuple[Condition, ...]
    function: str
    features: Mapping[str, str]

    @property
    def specificity(self) -> tuple[int, int]:
        return len(self.conditions), sum(list(_TESTS).index(c.test) for c in self.conditions)


@dataclass(frozen=True)
class MapFile:
    rules: Mapping[str, Sequence[MapRule]]
    """By source, most specific first."""

    def find(self, sources: Iterable[str], sentence: Sentence, index: int) -> MapRule | None:
        """The most specific rule that holds for a word, trying its sources in order."""
        for source in sources:
            for rule in self.rules.get(source, ()):
                if all(condition.holds(sentence, index) for condition in rule.conditions):
                    return rule
        return None


class Maps(NamedTuple):
    pos: MapFile
    morphology: MapFile
    relations: MapFile


def load_maps(folder: str | Path | None = None, encoding: str | None = None) -> Maps:
    """The maps in a folder. The shipped map for UD stands in for each that it lacks."""
    own = Path(folder or SHIPPED_MAPS)
    if not any((own / name).is_file() for name in MAP_FILES):
        raise InputError(f"expected a folder with one or more of {', '.join(MAP_FILES)}", own)
    paths = (own / name if (own / name).is_file() else SHIPPED_MAPS / name for name in MAP_FILES)
    return Maps(*(_read_map(path, encoding) for path in paths))


def copy_shipped_maps(folder: str | Path) -> None:
    """Writes the maps for UD into a folder, to be edited there."""
    copies = {Path(folder, name): (SHIPPED_MAPS / name).read_bytes() for name in MAP_FILES}
    for path, content in copies.items():
        if path.exists() and path.read_bytes() != content:
            raise InputError("would overwrite an edited map; choose another folder", path)
    Path(folder).mkdir(parents=True, exist_ok=True)
    for path, content in copies.items():
        path.write_bytes(content)


def _read_map(path: Path, encoding: str | None) -> MapFile:
    rules: dict[str, list[MapRule]] = {}
    for number, line in enumerate(read_lines(path, encoding), start=1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        try:
            source, rule = _parse_rule(line, names_function=path.name == RELATIONS)
        except ValueError as error:
            raise InputError(str(error), path, number) from None
        rules.setdefault(source, []).append(rule)
    # Of equally specific rules the last wins, so that a line added at the end takes effect.
    return MapFile(
        {source: sorted(found, key=lambda rule: rule.specificity)[::-1] for source, found in rules.items()}
    )


def _parse_rule(line: str, names_function: bool) -> tuple[str, MapRule]:
    left, arrow, target = (part.strip() for part in re.sub(r"\s#\s.*", "", line).rpartition("->"))
    source, bar, conditions = (part.strip() for part in left.partition("|"))
    if not arrow or len(source.split()) != 1:
        raise ValueError(f'expected "source|condition -> target", but found "{line.strip()}"')
    items = [item.strip() for item in target.split("_")] if target else []
    function = _checked_name(items.pop(0)) if names_function and items and ":" not in items[0] else ""
    parsed = tuple(map(_parse_condition, conditions.split("&&"))) if bar else ()
    return source, MapRule(parsed, function, dict(map(_parse_feature, items)))


def _parse_condition(text: str) -> Condition:
    name, _, value = (part.strip() for part in text.partition(":"))
    if name not in _CONDITIONS:
        raise ValueError(f'no condition "{name}"; there are: {choices(_CONDITIONS)}')
    if not value:
        raise ValueError(f'the condition "{name}" needs a value, as in "pos:NOUN"')
    whose, test = _CONDITIONS[name]
    return Condition(whose, test, value)


def _parse_feature(text: str) -> tuple[str, str]:
    name, _, value = (part.strip() for part in text.partition(":"))
    if len(value.split()) != 1:
        raise ValueError(f'expected features such as "tense:pres_inff:fin", but found "{text}"')
    return _checked_name(name), value


def _checked_name(name: str) -> str:
    if not _NAME.fullmatch(name):
        raise ValueError(f'"{name}" is not a name: use a letter, then letters, digits, "." and "-"')
    if name == "trglex":
        raise ValueError('"trglex" is reserved for translations')
    return name


def as_name(label: str) -> str:
    """A treebank's label as a name: `Number[psor]` as `number.psor`."""
    name = ".".join(re.findall(r"[a-z0-9]+", label.lower()))
    return name if name[:1].isalpha() else f"x{name}"
