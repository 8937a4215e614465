"""Plants errors in real translations, and audits them beside a substring check and a stemming one.

    python benchmarks/audit.py DATA [--program gtk] [--lang de] [--show]
    python benchmarks/audit.py DATA --speed

A program's labels are the glossary. A use of one is sound if its translation has the label's stems, as
DATA/score_labels.py tells them. It needs the extra `benchmarks`.
"""

import argparse
import csv
import os
import re
import subprocess
import sys
import tempfile
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from runpy import run_path
from statistics import mean, median
from typing import NamedTuple

import polib
import Stemmer

import lexweave
from lexweave.lang.frequencies import general_frequencies
from lexweave.lang.word_lists import word_list

UNSPACED = ("ja", "zh")
KINDS = ("another", "omitted", "longer", "shorter", "half")
PLANTED_OF_A_KIND = 80
Glossary = dict[str, list[str]]


class Case(NamedTuple):
    kind: str
    """`sound`, or one of `KINDS`."""
    term: str
    source: str
    target: str


class Labels:
    def __init__(self, data: Path, program: str, lang: str) -> None:
        folder, self.lang = data / "translations" / "labels" / program, lang
        self._metric = run_path(str(data / "score_labels.py"))
        with open(folder / f"{lang}.labels.tsv", encoding="utf-8", newline="") as file:
            rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
            # `the icon` is the term `icon` again.
            terms = (row for row in rows if not row["term"].startswith("the "))
            self.glossary: Glossary = {row["term"]: row["translation"].split("|") for row in terms}
        self._messages = [(unit.msgid, unit.msgstr) for unit in polib.pofile(str(folder / f"{lang}.po"))]
        listed = word_list(lang)
        self._headwords = sorted(
            word
            for word in general_frequencies(lang)
            if not listed or word in (listed.get(word), listed.get(word.capitalize(), "").lower())
        )

    def has(self, text: str, term: str) -> bool:
        return any(self._metric["has"](text, each, self.lang) for each in self.glossary[term])

    def sound(self) -> Iterator[Case]:
        """A label inside a longer one is no use of it."""
        terms = sorted(self.glossary, key=len, reverse=True)
        pattern = re.compile(rf"(?<![\w-])({'|'.join(terms)})s?(?![\w-])")
        for source, target in self._messages:
            for term in dict.fromkeys(pattern.findall(source.lower())):
                if self.has(target, term):
                    yield Case("sound", term, source, target)

    def planted(self, sound: list[Case]) -> Iterator[Case]:
        """Each kind takes the terms in turn, in messages that have the term and its translation once."""
        random = Random(0)
        for kind in KINDS:
            turns, cases = Counter[str](), []
            for case in random.sample(sound, len(sound)):
                if case.source.lower().count(case.term) == 1 and (wrong := self._spoilt(kind, case, random)):
                    turns[case.term] += 1
                    cases.append((turns[case.term], case._replace(kind=kind, target=wrong)))
            yield from (case for _, case in sorted(cases, key=lambda each: each[0])[:PLANTED_OF_A_KIND])

    def _spoilt(self, kind: str, case: Case, random: Random) -> str | None:
        right, unspaced = self.glossary[case.term][0], self.lang in UNSPACED
        words = [
            rf"(?<![\w-]){re.escape(word[: max(3, len(word) - 2)])}\w{{0,5}}(?![\w-])"
            for word in right.split()
        ]
        places = list(
            re.finditer(re.escape(right) if unspaced else " ".join(words), case.target, re.IGNORECASE)
        )
        if len(places) != 1 or self.has(case.target.replace(places[0][0], ""), case.term):
            return None
        step = 1 if unspaced or self.lang == "ko" else 2
        options = [""]
        if kind == "another":
            options = [each[0] for each in self.glossary.values() if not self.has(each[0], case.term)]
        elif kind == "longer":
            start = bisect(self._headwords, right)
            options = [
                w
                for w in self._headwords[start : start + 30]
                if w.startswith(right) and w[len(right) + 2 * (step - 1) :]
            ]
            if self.lang in ("ja", "ko"):  # Their lists do not tell a headword from a form.
                options = [word for word in options if not re.search("[ぁ-ゖ]", word[len(right) :])]
        elif kind == "shorter":
            options = [
                right[:size]
                for size in range(step + 1, len(right) - step + 1)
                if right[:size] in self._headwords
            ]
        elif kind == "half":
            halves = (
                [right[: len(right) // 2], right[len(right) // 2 :]] if unspaced else places[0][0].split()
            )
            options = (
                [halves[0], halves[-1]] if halves[1:] and " " in (case.term if unspaced else right) else []
            )
        if not (options := [each for each in options if each not in self.glossary[case.term]]):
            return None
        wrong = random.choice(options)
        wrong = wrong[:1].upper() + wrong[1:] if places[0][0][0].isupper() else wrong
        return case.target[: places[0].start()] + wrong + case.target[places[0].end() :]

    def substring_check(self, case: Case) -> bool:
        plain = self._metric["plain"]
        return not any(each in plain(case.target) for each in self.glossary[case.term])

    def stemming_check(self) -> Callable[[Case], bool]:
        """Snowball's, where it has the language."""
        try:
            stemmer = Stemmer.Stemmer(self.lang)
        except KeyError:
            return self.substring_check

        def stems(text: str) -> set[str]:
            return set(stemmer.stemWords(re.findall(r"\w+", self._metric["plain"](text))))

        return lambda case: not any(stems(each) <= stems(case.target) for each in self.glossary[case.term])


def audited(labels: Labels, cases: list[Case]) -> Callable[[Case], bool]:
    texts = list(dict.fromkeys((case.source, case.target) for case in cases))
    with tempfile.TemporaryDirectory() as folder:
        rows = (f"{term}\t{'|'.join(own)}\n" for term, own in labels.glossary.items())
        (path := Path(folder, "glossary.tsv")).write_text(
            "".join([f"en\t{labels.lang}\n", *rows]), encoding="utf-8"
        )
        (audit,) = lexweave.audit({f"en,{labels.lang}": texts}, path, force=True)
    found = {(each.term, *texts[(each.line or 0) - 1]) for each in audit.findings}
    return lambda case: case[1:] in found


def measure(data: Path, program: str, langs: list[str], show: bool) -> None:
    print(
        "| | sound uses | errors | audit: found, reported | substrings | stems |\n|---|---|---|---|---|---|"
    )
    figures, by_kind = [], defaultdict(list)
    for lang in langs:
        labels = Labels(data, program, lang)
        sound = list(labels.sound())
        planted = list(labels.planted(sound))
        checks = audited(labels, sound + planted), labels.substring_check, labels.stemming_check()
        figures.append([100 * mean(map(check, cases)) for check in checks for cases in (planted, sound)])
        print(row(f"{lang} | {len(sound)} | {len(planted)}", figures[-1]), flush=True)
        for case in sound + planted:
            by_kind[case.kind].append(checks[0](case))
            if show and checks[0](case) == (case.kind == "sound"):
                print(
                    " ",
                    case.kind,
                    case.term,
                    labels.glossary[case.term],
                    repr(case.source),
                    repr(case.target),
                )
    print(row("mean | |", list(map(mean, zip(*figures, strict=True)))))
    print(
        "the audit reports, %:", ", ".join(f"{kind} {100 * mean(own):.1f}" for kind, own in by_kind.items())
    )


def row(heading: str, shares: list[float]) -> str:
    return f"| {heading} | " + " | ".join(f"{shares[n]:.1f}, {shares[n + 1]:.1f}" for n in (0, 2, 4)) + " |"


def processor_time(*arguments: str) -> float:
    before = os.times()
    environment = os.environ | {"LEXWEAVE_PARSE_CACHE": "off"}
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True, env=environment)
    return sum(os.times()[2:4]) - sum(before[2:4])


def speed(data: Path) -> None:
    """Whole processes, on Git's German catalogue. The yardstick is spaCy by itself."""
    git = data / "translations" / "git"
    script = (
        "import sys, polib, spacy; units = polib.pofile(sys.argv[1])[: int(sys.argv[2])]\n"
        "for name, side in ('en_core_web_md', 'msgid'), ('de_core_news_md', 'msgstr'):\n"
        "    list(spacy.load(name, exclude=['ner']).pipe(getattr(unit, side) for unit in units))"
    )
    with tempfile.TemporaryDirectory() as folder, open(git / "de.glossary.tsv", encoding="utf-8") as file:
        rows = (f"{row['term']}\t{row['translation']}\n" for row in csv.DictReader(file, delimiter="\t"))
        (glossary := Path(folder, "glossary.tsv")).write_text("".join(["en\tde\n", *rows]), encoding="utf-8")
        for size, parsed, repeats in ((100, 0, 3), (5000, 5000, 1)):
            catalogue, path = polib.pofile(str(git / "de.po")), f"{folder}/de.po"
            catalogue[:] = Random(0).sample([unit for unit in catalogue if unit.msgstr], size)
            catalogue.save(path)
            command = ("-m", "lexweave", "audit", f"en,de={path}", "--dictionary", str(glossary))
            ours, theirs = (
                median(processor_time(*each) for _ in range(repeats))
                for each in (command, ("-c", script, path, str(parsed)))
            )
            yardstick = "parsing" if parsed else "loading the parsers"
            print(
                f"{size} messages: {ours:.1f} s; {yardstick} {theirs:.1f} s; ratio {ours / theirs:.2f}",
                flush=True,
            )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--program", default="gtk")
    parser.add_argument("--lang", action="append", help="repeatable; by default all")
    parser.add_argument("--show", action="store_true", help="list the audit's mistakes")
    parser.add_argument("--speed", action="store_true", help="time the command instead")
    given = parser.parse_args()
    if given.speed:
        speed(given.data)
    else:
        every = sorted(
            path.stem for path in (given.data / "translations/labels" / given.program).glob("*.po")
        )
        measure(given.data, given.program, given.lang or every, given.show)
