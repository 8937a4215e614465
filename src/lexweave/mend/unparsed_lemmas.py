"""Finds the lemmas of a text that no parser has read, by the language's declensions."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import log2

from lexweave.extract.sentence_syntax import NOUNS
from lexweave.mend.language_text import CorpusWord, LanguageText
from lexweave.model.trees import CONTENT_TAGS

# What the text adds to the inflector's own merits.
_RELATED_FORM = 1.5
_OTHER_FORM = 0.3
_MOST_FORMS = 4
_IN_TEXT = 0.6
_TRANSLATIONS_CLASS = 1.5
_UNVARYING = 1.0
_FEW = 3
_LOAN = 3.0
_USUAL_SHARE = 0.25


def decline_unparsed(text: LanguageText) -> None:
    """A form gets the lemma that general language bears out, and that explains other forms of its meaning."""
    inflector = text.inflector
    numbers = {form: _number(words) for form, words in text.by_form.items()}
    options = {form: inflector.candidates(inflector.spelling(form), numbers[form]) for form in numbers}
    meanings = {form: _meanings(words) for form, words in text.by_form.items()}
    forms_of = defaultdict(set)
    for form, own in options.items():
        for key in own:
            forms_of[key].add(form)

    def merit(form: str, lemma: str, tag: str, wanted: str) -> float:
        others = forms_of[lemma, tag] - {form}
        related = sum(not meanings[form].isdisjoint(meanings[other]) for other in others)
        is_base = not meanings[form].isdisjoint(meanings.get(lemma, ())) and numbers[lemma] != "Plur"
        return (
            options[form].get((lemma, tag), 0)
            + _RELATED_FORM * related
            + _OTHER_FORM * min(len(others) - related, _MOST_FORMS)
            + _IN_TEXT * (related > 0 and is_base)
            + _TRANSLATIONS_CLASS * (tag == wanted != "")
            - _UNVARYING * (not related and lemma != form) * log2(max(1, len(text.by_form[form]) / _FEW))
            + _LOAN * (lemma in meanings[form])
        )

    for form, words in text.by_form.items():
        classes = defaultdict(list)
        for word in words:
            if word.upos in CONTENT_TAGS and word.upos != "NUM":
                classes["ADJ" if _is_attribute(word) else word.word_class if word.upos != "X" else ""].append(
                    word
                )
        for wanted, alike in classes.items():
            possible = [each for each in options[form] if _may_be(text, form, each, wanted)]
            lemma, tag = max(possible or [(form, "")], key=lambda each: merit(form, each[0], each[1], wanted))
            if tag == "ADJ" and wanted == "NOUN":
                lemma = _as_noun(
                    text, lemma, [each for each in forms_of[lemma, tag] if meanings[each] & meanings[form]]
                )
            for word in alike:
                word.upos = tag if tag == wanted == "ADJ" else word.upos
                word.lemma = _with_capitals(lemma, word)
                if word.upos == tag == "NOUN" and _is_plural(word, lemma):
                    word.feats = "Number=Plur"


def _is_plural(word: CorpusWord, lemma: str) -> bool:
    """By its ending, or where that leaves it open, by its translation."""
    inflector = word.text.inflector
    form = inflector.spelling(word.form)
    numbers = [(each.is_singular, each.is_plural) for each in inflector.readings(form) if each.lemma == lemma]
    singular, plural = map(any, zip(*numbers or [(True, True)], strict=True))
    return lemma != form and plural and (not singular or bool(word.partner and word.partner.is_plural))


def _may_be(text: LanguageText, form: str, candidate: tuple[str, str], wanted: str) -> bool:
    """The word list takes participles and verbal nouns to their verbs."""
    lemma, tag = candidate
    if wanted in ("VERB", "") or lemma == form:
        return True
    readings = text.inflector.readings(text.inflector.spelling(form))
    is_participle = wanted == "ADJ" and any(each.tag == "ADJ" for each in readings)
    return tag != "VERB" and not (is_participle and all(each.lemma != lemma for each in readings))


def _as_noun(text: LanguageText, adjective: str, forms: Sequence[str]) -> str:
    """An adjective that serves as a noun has one gender, or only a plural: `переменная`, `данные`."""
    reading = text.inflector.reading(adjective, adjective, "ADJ")
    bases = [reading.stem + ending for ending in reading.declension.bases] if reading else []
    if forms and reading and all(reading.declension.plural.fullmatch(f[len(reading.stem) :]) for f in forms):
        return bases[-1]
    return next((base for base in bases[:-1] if base in forms), adjective)


def _is_attribute(word: CorpusWord) -> bool:
    """A noun that qualifies another is often translated by an adjective, which its place shows."""
    syntax, following = word.syntax, word.index + 1
    if (
        word.text.language.head_final
        or not word.text.inflector.declines_adjectives
        or NOUNS.isdisjoint(syntax.tags[following : following + 1])
    ):
        return False
    is_first_part = syntax.heads[following] == word.index and syntax.relations[following] == "compound"
    return is_first_part or (word.head - 1 == following and word.deprel in ("amod", "compound"))


def _meanings(words: Sequence[CorpusWord]) -> set[str]:
    counts = Counter(word.partner.lemma.lower() for word in words if word.partner)
    return {lemma for lemma, count in counts.items() if count >= _USUAL_SHARE * counts.total()}


def _number(words: Sequence[CorpusWord]) -> str:
    """That of their translations, where those are nouns and agree on it."""
    plurals = {word.partner.is_plural for word in words if word.partner and word.partner.upos == "NOUN"}
    return "" if len(plurals) != 1 else "Plur" if plurals.pop() else "Sing"


def _with_capitals(lemma: str, word: CorpusWord) -> str:
    """Those of an acronym or of a name such as `GtkBox`. `settle_case` decides on a first one."""
    written = word.word.form
    is_own = written[1:] != word.form[1:] and word.text.inflector.spelling(written).startswith(lemma)
    return written[: len(lemma)] if is_own else lemma
