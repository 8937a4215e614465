"""Gives each form one lemma for each part of speech. Where there is a word list, it must be a word."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from anyascii import anyascii
from rapidfuzz.distance import Prefix

from lexweave.extract.citation import inflects
from lexweave.mend.language_text import CorpusWord, LanguageText
from lexweave.mend.unparsed_lemmas import decline_unparsed
from lexweave.model.trees import CONTENT_TAGS

_SHORTEST_STEM = 3
_LONGEST_ENDING = 3
_LONGEST_UNPARSED_ENDING = 6
_RAREST_BASE = 5
_MAIN_SHARE = 0.5
_USUAL_SHARE = 0.25
# What speaks for a lemma, where all of the parser's votes count 1.
_LISTED = 1.1
_IN_TEXT = 0.5
_CONFIRMED = 0.4
_UNINFLECTED = 0.45
_UNCHANGED = -0.2


def choose_lemmas(text: LanguageText) -> None:
    if text.is_declined:
        decline_unparsed(text)
        return
    nouns: dict[str, str] = {}
    # Short words first, as a compound follows its last part.
    for words in sorted(_homographs(text), key=lambda words: len(words[0].form)):
        is_noun = words[0].word_class == "NOUN"
        lemma = (is_noun and _compound_lemma(text, words[0], nouns)) or _lemma(text, words)
        if is_noun and len(words) > 1:
            nouns[words[0].form] = text.language.lower(lemma)
        for word in words:
            word.lemma = lemma


def _homographs(text: LanguageText) -> Iterator[list[CorpusWord]]:
    """The words of one form and class. Of checked trees, only those that have no lemma."""
    for words in text.by_form.values():
        classes = defaultdict(list)
        for word in words:
            is_open = text.is_guessed or not (word.has_lemma or word.upos == "PROPN")
            if is_open and word.upos in CONTENT_TAGS and word.upos != "NUM":
                classes[word.word_class].append(word)
        yield from classes.values()


def _compound_lemma(text: LanguageText, word: CorpusWord, nouns: Mapping[str, str]) -> str | None:
    """By the lemma that the last part has where it stands alone."""
    form, written = word.form, word.word.form
    if text.language.closed_compounds and not text.listed(written) and not written.isupper():
        for start in range(2, len(form) - _SHORTEST_STEM):
            if lemma := nouns.get(form[start:]):
                return written[: start + 1] + lemma[1:] if lemma[0] == form[start] else None
    return None


def _lemma(text: LanguageText, words: Sequence[CorpusWord]) -> str:
    language, form, kind = text.language, words[0].form, words[0].word_class
    written = Counter(word.word.form for word in words).most_common(1)[0][0]
    if len(written) > 1 and written.isupper() and not (text.listed(form) and kind == "VERB"):
        return written
    if kind == "NOUN" and len(written) > 2 and written[:-1].isupper() and written[-1] == "s":
        return written[:-1]  # `NGOs`
    is_name = 2 * sum(word.upos == "PROPN" for word in words) > len(words) and not written.islower()
    own = written if is_name or written[1:] != form[1:] else form
    own = language.capitalise(own) if kind == "NOUN" and language.capital_nouns and "-" not in own else own
    listed = text.listed(own)
    if (kind == "NOUN" or not listed) and listed != own and _are_loans(words, listed):
        return _loan(text, own, is_name=is_name)
    participle = text.inflector.participle(form) if kind == "ADJ" else None
    # `obsolète` only ends as a participle may.
    if participle and not text.is_word(participle) and text.listed(form):
        participle = None
    if participle and any(word.is_participle or word.word.upos == "VERB" for word in words):
        return participle
    lemma = _likeliest(text, words, own, participle, is_name=is_name)
    if kind != "VERB":
        return lemma
    is_infinitive = language.verb.is_infinitive
    return form if is_infinitive(form) and not is_infinitive(language.lower(lemma)) else language.lower(lemma)


def _are_loans(words: Sequence[CorpusWord], listed: str | None) -> bool:
    """`copie | copies` is none: it is a plural, and the parser and the list agree on its lemma."""
    loans = (word.is_copy and not (word.is_plural and word.word.lemma == listed) for word in words)
    return 2 * sum(loans) > len(words)


def _loan(text: LanguageText, form: str, *, is_name: bool) -> str:
    """A loan or a name may look like a form of some other word. It loses no more than a plural's ending."""
    listed = text.listed_lemma(form) or form
    if not form.endswith("s"):
        return form
    if len(listed) < len(form) and (not is_name or listed.lower() in text.by_form):
        return listed
    return form[:-1] if form[:-1].lower() in text.by_form else form


def _likeliest(
    text: LanguageText, words: Sequence[CorpusWord], own: str, participle: str | None, *, is_name: bool
) -> str:
    """Of the parser's lemmas, the word list's, and the words' `own` form."""
    lower, form, kind = text.language.lower, words[0].form, words[0].word_class
    votes = Counter(
        own if lower(word.word.lemma) == form else word.word.lemma
        for word in text.by_form[form]
        if word.given_class == kind
    )
    listed = _proposed(text, words, own)
    listed = further if (further := text.listed(listed) or "") in votes else listed
    # The list has no tags, so it may give a verb for a noun or an adjective.
    is_any_class = kind == "VERB" or text.is_unparsed
    candidates = [
        lemma
        for lemma in dict.fromkeys([*votes, listed or own, own])
        if lemma in (own, participle, listed)
        or not text.has_word_list
        or text.is_word(lemma, compounds=not listed)
        or (not listed and text.is_in_general_use(lemma))
        if is_any_class or (lemma in votes and _has_stem(form, lower(lemma))) or not text.is_verb(lemma, form)
        if kind != "NOUN"
        or lower(lemma) in text.by_form
        or not text.inflector.is_obsolete(lower(lemma), form)
    ]
    is_verb_listed = listed not in candidates or (listed not in votes and listed.endswith(text.verb_endings))
    if participle and listed and is_verb_listed:
        return next((lemma for lemma in votes if lemma in candidates and lemma != own), participle)
    is_inflected = is_any_class or _is_inflected(text, words, is_unknown=votes.keys() == {own})
    is_trusted = (
        is_any_class or listed in (own, *votes) or _corrects(text, words, listed, votes, is_inflected)
    )

    def weight(lemma: str) -> float:
        key, share = lower(lemma), votes[lemma] / max(1, votes.total())
        listing = _LISTED * (key == lower(listed) and not is_name and (is_trusted or lemma in (own, *votes)))
        if lemma == own:
            return share + listing + (_UNCHANGED if is_inflected else _UNINFLECTED)
        # A parser's lemma may be some other form of the word, or of another verb.
        further = lower(text.listed(lemma) or lemma)
        is_own_form = kind == "NOUN" and further == lower(listed) and not text.is_verb(further, key)
        if further != key and (kind == "VERB" or is_own_form) and not is_name:
            return share + listing
        return share * (1 + _CONFIRMED) + listing + _IN_TEXT * (key in text.by_form)

    return max(candidates, key=weight)


def _proposed(text: LanguageText, words: Sequence[CorpusWord], own: str) -> str:
    """The word list's lemma, or else one by the declensions or by analogy. Empty if there is none."""
    inflector, form, kind = text.inflector, words[0].form, words[0].word_class
    nouns = sum(
        bool(w.partner and w.partner.upos == "NOUN" and w.partner.deprel != "compound") for w in words
    )
    reading = inflector.likeliest(form, kind)
    # The list takes a comparative or a participle to its root.
    if reading and kind == "ADJ" and 2 * nouns <= len(words):
        return reading.lemma
    if listed := text.listed_lemma(own):
        return listed
    if reading and reading.lemma != form and text.is_word(reading.lemma):
        return reading.lemma
    is_oblique = all("Case=" in word.feats and "Nom" not in word.feats and not word.is_copy for word in words)
    return inflector.guess(form) if kind == "NOUN" and is_oblique and not text.language.capital_nouns else ""


def _is_inflected(text: LanguageText, words: Sequence[CorpusWord], *, is_unknown: bool) -> bool:
    """Where nouns have many cases, a parser calls a word that it does not know a nominative."""
    return (
        (words[0].upos == "ADJ" and text.language.adjectives_by_form)
        or 2 * sum(inflects(word.upos, word.feats) for word in words) >= len(words)
        or (is_unknown and not text.language.noun.forms and any("Case=" in word.feats for word in words))
    )


def _corrects(
    text: LanguageText, words: Sequence[CorpusWord], listed: str, votes: Collection[str], is_inflected: bool
) -> bool:
    """Whether to believe a lemma that the parser never gave. The list has many rare words."""
    form, key, is_noun = words[0].form, text.language.lower(listed), words[0].word_class == "NOUN"
    is_short_ending = 0 < len(form) - len(key) < _LONGEST_ENDING + is_inflected
    is_ending = is_short_ending and _may_be_inflected(text, words)
    if key in text.by_form:
        return is_ending or is_inflected
    unchanged = [text.language.lower(lemma) == form for lemma in votes]
    is_obscure = text.is_in_general_use(form) and not text.is_in_general_use(listed)
    is_unmarked = is_noun and not _may_be_plural(words) and all(_is_unmarked(text, word) for word in words)
    if any(unchanged) and (is_unmarked or (is_obscure and not (is_noun and form.startswith(key)))):
        return False
    return is_ending or (is_inflected and is_noun and set(unchanged) == {True} and len(key) < len(form))


def _is_unmarked(text: LanguageText, word: CorpusWord) -> bool:
    """Whether the language has no special form for its features, as with the German dative singular."""
    forms = [form for name, form in text.language.noun.forms.items() if name != "lemma"]
    return bool(forms) and "Number=Sing" in word.feats and not any(f.is_shown(word.feats) for f in forms)


def _has_stem(form: str, lemma: str) -> bool:
    """Whether the form has all of the lemma but perhaps a last vowel: `colori` and `colore`."""
    stem = lemma[:-1] if anyascii(lemma[-1:]) in "aeiou" else lemma
    return len(form) >= len(lemma) and form.startswith(stem)


def join_inflections(text: LanguageText) -> None:
    """Two lemmas are one if they have one translation, differ by an ending, and the longer is in no list."""
    if text.is_declined:
        return
    lexemes = text.lexemes()
    by_stem: dict[tuple[str, str], list[str]] = defaultdict(list)
    for kind, lemma in sorted(lexemes, key=lambda key: (len(key[1]), -len(lexemes[key]), key)):
        words, bases = lexemes[kind, lemma], by_stem[kind, lemma[:_SHORTEST_STEM]]
        base = next((b for b in bases if _is_inflection(text, lemma, words, b, lexemes[kind, b])), None)
        if base is None:
            bases.append(lemma)
            continue
        for word in words:
            word.lemma = lexemes[kind, base][0].lemma


def _is_inflection(
    text: LanguageText, lemma: str, words: Sequence[CorpusWord], base: str, base_words: Sequence[CorpusWord]
) -> bool:
    stem = Prefix.similarity(base, lemma)
    longest, lost = (min(stem, _LONGEST_UNPARSED_ENDING), 2) if text.is_unparsed else (_LONGEST_ENDING, 1)
    if (
        stem < len(base) - lost
        or len(lemma) - stem > longest
        or not lemma[stem:].isalpha()
        or lemma[stem:] == "ー"
    ):
        return False
    # `partita` is no form of an untranslated `party`.
    if stem < len(base) and all(word.is_copy for word in base_words):
        return False
    is_plural = _may_be_plural(words)
    listed = text.language.lower(text.listed(words[0].lemma) or "")
    is_headword = listed == lemma and (lemma in text.by_form or not text.is_unparsed)
    if is_headword and not (is_plural and all(word.form == lemma for word in words)):
        return False
    if (listed or text.is_in_general_use(lemma)) and not _may_be_inflected(text, words):
        return False
    # A misspelling is no base form of a common word.
    is_misspelt = _RAREST_BASE * len(base_words) <= len(words) and not is_plural
    if not text.is_unparsed and (is_misspelt or words[0].upos == "VERB"):
        return False
    return not _translations(words, _MAIN_SHARE).isdisjoint(_translations(base_words, _USUAL_SHARE))


def _may_be_plural(words: Sequence[CorpusWord]) -> bool:
    """By their own features, or by those of their translations."""
    return 2 * sum(word.is_plural or (word.partner or word).is_plural for word in words) > len(words)


def _may_be_inflected(text: LanguageText, words: Sequence[CorpusWord]) -> bool:
    """If not, an ending makes another word, as in `historical` or `voting`. Parsers often mistake a case."""
    if words[0].upos == "ADJ" and text.language.adjectives_by_form:
        return True
    return _may_be_plural(words) or any(
        inflects(word.upos, word.feats)
        or word.feats == "_"
        or "Case=" in word.feats
        or word.upos != word.word.upos
        for word in words
    )


def _translations(words: Sequence[CorpusWord], share: float) -> set[frozenset[str]]:
    """Those that have this share of the commonest one's count. A compound's is not that of its first part."""
    counts = Counter(
        frozenset(other.lemma.lower() for other in word.translation) for word in words if word.translation
    )
    commonest = max(counts.values(), default=0)
    return {lemmas for lemmas, count in counts.items() if count >= share * commonest}
