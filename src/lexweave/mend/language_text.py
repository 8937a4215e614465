"""One language's side of a corpus, as words whose annotation can be revised."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations
from typing import Any

from lexweave.align.model import Link
from lexweave.align.unparsed import is_unparsed
from lexweave.extract.citation import VERIFIED_LEMMA
from lexweave.extract.orthography import is_caseless, opens_sentence
from lexweave.extract.sentence_syntax import NOUNS, Syntax
from lexweave.lang.frequencies import general_frequencies
from lexweave.lang.inflector import inflector
from lexweave.lang.word_lists import word_list
from lexweave.model.fields import USUAL_FORM, escaped
from lexweave.model.trees import CONTENT_TAGS, OPEN_CLASSES, Sentence, Word, fold, without_compound_marks

_REVISED = ("lemma", "upos", "feats", "head", "deprel")
_LIKELY_LINK = 0.4
_FIRM_LINK = 0.7
_SHORTEST_HEAD = 4
_SURE_OPENING = 6
_LONGEST_SMALL_WORD = 3
_COMMON_ENDING = 0.15
# Of a checked treebank's lemmas for listed forms, fewer than this share are no words.
_MOST_FALSE_LEMMAS = 0.02


@dataclass(eq=False, slots=True)
class CorpusWord:
    text: "LanguageText"
    syntax: Syntax
    index: int
    word: Word
    """As it was given. The fields below are the revised ones."""
    form: str
    """In lower case."""
    lemma: str
    upos: str
    feats: str
    head: int
    deprel: str
    is_verified: bool = False
    """Whether the lemma holds even where the features speak against it."""
    partner: "CorpusWord | None" = None
    """The word of its best link."""
    translation: tuple["CorpusWord", ...] = ()
    """That one with the other content words to which it is firmly linked, as a compound is."""
    is_respelt: bool = False

    def respell(self, form: str, lemma: str) -> None:
        """From here on the word counts as if it had been given so."""
        self.word, self.lemma, self.is_respelt = self.word._replace(form=form, lemma=lemma), lemma, True

    @property
    def word_class(self) -> str:
        """Its tag, with names and unknown words as nouns."""
        return "NOUN" if self.upos in NOUNS else self.upos

    @property
    def given_class(self) -> str:
        return "NOUN" if self.word.upos in NOUNS else self.word.upos

    @property
    def opens(self) -> bool:
        return opens_sentence(self.syntax, self.index)

    @property
    def is_participle(self) -> bool:
        return self.syntax.is_participle(self.index)

    @property
    def is_plural(self) -> bool:
        return "Number=Plur" in self.feats

    @property
    def has_lemma(self) -> bool:
        """False where the form stands in for a lemma that the file lacks."""
        return self.lemma != self.form or self.index not in self.syntax.sentence.unlemmatised

    @property
    def is_copy(self) -> bool:
        """Whether it is spelt as its translation is, but perhaps for a plural's `s`."""
        return self.partner is not None and self.form.removesuffix("s") == self.partner.form.removesuffix("s")

    def revision(self) -> dict[str, Any]:
        word, values = self.word, (self.lemma, self.upos, self.feats, self.head, self.deprel)
        given = word.lemma, word.upos, word.feats, word.head, word.deprel
        fields = zip(_REVISED, values, given, strict=True) if values != given else ()
        changed = {name: value for name, value, old in fields if value != old}
        marks = [VERIFIED_LEMMA] * self.is_verified
        if self.is_respelt:
            changed["lemma"] = self.lemma
            marks.append(f"{USUAL_FORM}={escaped(word.form)}")
        if marks:
            changed["misc"] = "|".join([*marks, word.misc]).removesuffix("|_")
        return changed


class LanguageText:
    def __init__(self, lang: str, sentences: Sequence[Sentence]) -> None:
        self.lang, self.inflector = lang, inflector(lang)
        self.language, self.listed = self.inflector.language, self.inflector.listed
        """A form's lemma in the word list, if it is there."""
        self.has_word_list = bool(word_list(lang))
        self.syntaxes = [Syntax(sentence, lang) for sentence in sentences]
        self.sentences = list(map(self._words, self.syntaxes))
        self.words = [word for sentence in self.sentences for word in sentence.values()]
        self.by_form: dict[str, list[CorpusWord]] = defaultdict(list)
        for word in self.words:
            self.by_form[word.form].append(word)
        self.by_form = dict(self.by_form)
        # A parser may give up on a sentence or two, which are then projected as well.
        projected = sum(syntax.is_projected for syntax in self.syntaxes)
        self.is_unparsed = is_unparsed(sentences) or 2 * projected > len(sentences)
        self.is_declined = self.is_unparsed and bool(self.language.declensions)
        """Whether its lemmas are to be found by the inflector alone."""
        self.headings = {
            syntax
            for syntax, words in zip(self.syntaxes, self.sentences, strict=True)
            if not self.language.capital_nouns
            and _is_in_title_case(words.values())
            and not is_caseless(syntax)
        }
        """The sentences whose capitals say nothing of their words."""
        self._is_parsed = any(sentence.origin and sentence.origin.parser for sentence in sentences)

    def _words(self, syntax: Syntax) -> dict[int, CorpusWord]:
        lower = self.language.lower
        return {
            index: CorpusWord(
                self,
                syntax,
                index,
                word,
                lower(word.form),
                word.lemma,
                word.upos,
                word.feats,
                word.head,
                word.deprel,
            )
            for index, word in enumerate(syntax.words)
            if word.upos not in ("PUNCT", "SYM") and syntax.is_word(index)
        }

    @cached_property
    def inner_capitals(self) -> set[str]:
        """The forms that have a capital inside a sentence."""
        return {word.form for word in self.words if word.word.form[0].isupper() and not word.opens}

    @cached_property
    def is_guessed(self) -> bool:
        """Whether the annotation is a parser's. Where the file does not say, lemmas that are no words do."""
        if self._is_parsed or self.is_unparsed:
            return True
        pairs = {
            (word.word.form, without_compound_marks(word.lemma))
            for word in self.words
            if word.upos in OPEN_CLASSES and word.upos != "PROPN" and word.lemma.lower() != word.form
        }
        checked = [(lemma, listed) for form, lemma in pairs if (listed := self.listed(form))]
        # A list that spells lemmas in another way, as with no vowel marks, cannot judge them.
        agreeing = sum(lemma == listed for lemma, listed in checked)
        false = sum(not self.is_word(lemma) for lemma, _ in checked)
        return 2 * agreeing > len(checked) and false > _MOST_FALSE_LEMMAS * len(checked)

    @cached_property
    def verbs(self) -> set[str]:
        """The lemmas that are mostly verbs'."""
        counts: Counter[str] = Counter()
        for word in self.words:
            counts[word.word.lemma.lower()] += 1 if word.word.upos == "VERB" else -1
        return {lemma for lemma, balance in counts.items() if balance > 0}

    @cached_property
    def verb_endings(self) -> tuple[str, ...]:
        """The last two letters that a good share of those have, as `er` and `ir` in French."""
        counts = Counter(lemma[-2:] for lemma in self.verbs)
        return tuple(ending for ending, count in counts.items() if count > _COMMON_ENDING * len(self.verbs))

    def is_verb(self, lemma: str, form: str) -> bool:
        """Whether the lemma of a noun or an adjective is rather that of the verb from which it comes."""
        key = self.language.lower(lemma)
        if self.language.declensions and self.language.verb.is_infinitive(key):
            return all(each.lemma != key or each.tag == "VERB" for each in self.inflector.readings(form))
        has_other_ending = form[len(key) - 2 : len(key)] != key[-2:]
        return key != form and (key in self.verbs or (has_other_ending and key.endswith(self.verb_endings)))

    def lexemes(self) -> dict[tuple[str, str], list[CorpusWord]]:
        """The content words, by class and lower-case lemma as these stand now."""
        found = defaultdict(list)
        for word in self.words:
            if word.upos in CONTENT_TAGS:
                found[word.word_class, self.language.lower(without_compound_marks(word.lemma))].append(word)
        return found

    def auxiliaries(self) -> set[str]:
        """The lemmas that are mostly those of auxiliaries or copulas."""
        counts: Counter[str] = Counter()
        for word in self.words:
            counts[word.word.key] += 1 if word.upos == "AUX" else -1
        return {lemma for lemma, balance in counts.items() if balance > 0}

    def unknown_lemmas(self) -> set[str]:
        """A parser's lemmas that are seen once and are in no word list, such as misspellings."""
        counts = Counter(word.lemma for word in self.words) if self.is_guessed and self.has_word_list else {}
        once = (without_compound_marks(lemma) for lemma, count in counts.items() if count == 1)
        return {fold(lemma) for lemma in once if self.listed_lemma(lemma) is None}

    def is_word(self, text: str, *, compounds: bool = False) -> bool:
        """Whether the corpus or the word list has it, or with `compounds` its parts."""
        text = without_compound_marks(text)
        small = self.language.lower(text)
        is_whole = small in self.by_form or bool(self.listed(text) or self.listed(small))
        return is_whole or (compounds and self.listed_lemma(text) is not None)

    def is_in_general_use(self, text: str) -> bool:
        """Whether wordfreq has it. That list has words which the word list lacks, but no lemmas."""
        return without_compound_marks(text).casefold() in general_frequencies(self.lang)

    def _opens_compound(self, text: str) -> bool:
        """Whether it is a word, but for a linking letter or a lost ending, or long enough for several."""
        texts = (text, text[:-1], text + "e", text + "en", text + "a")
        return len(text) >= _SURE_OPENING or any(self.is_word(each) for each in texts if len(each) > 2)

    def listed_lemma(self, form: str) -> str | None:
        """Also of a compound that the list lacks, by its last part."""
        lower, capitalise = self.language.lower, self.language.capitalise
        if found := self.listed(form) or self.listed(lower(form)):
            return found
        if "-" in form.strip("-"):
            opening, _, last = form.rpartition("-")
            return (found := self.listed_lemma(last)) and f"{opening}-{last[0]}{found[1:]}"
        for start in range(2, len(form) - _SHORTEST_HEAD + 1) if self.language.closed_compounds else ():
            last = (
                capitalise(form[start:])
                if self.language.capital_nouns and form[0].isupper()
                else form[start:]
            )
            if (found := self.listed(last)) and self._opens_compound(form[:start]):
                return form[:start] + lower(found)
        return None


def _is_in_title_case(words: Iterable[CorpusWord]) -> bool:
    """Whether every longer content word has a capital, and not only the first."""
    has_capital = False
    for word in words:
        if word.word.form.islower():
            is_long = word.upos in OPEN_CLASSES and len(word.form) > _LONGEST_SMALL_WORD
            if is_long and not word.syntax.is_hyphen(word.index - 1):
                return False
        else:
            has_capital |= word.word.form.istitle() and not word.opens
    return has_capital


def pair_up(source: LanguageText, target: LanguageText, links: Sequence[Sequence[Link]]) -> None:
    for ours, theirs, own in zip(source.sentences, target.sentences, links, strict=True):
        for link in sorted(own, key=lambda link: link.score)[::-1]:
            if link.score >= _LIKELY_LINK and link.source in ours and link.target in theirs:
                for word, other in permutations((ours[link.source], theirs[link.target])):
                    if not word.partner or (link.score >= _FIRM_LINK and other.upos in OPEN_CLASSES):
                        word.translation += (other,)
                    word.partner = word.partner or other
