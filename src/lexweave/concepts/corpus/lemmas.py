"""Gives each form one lemma for each part of speech, and only one that the text or a word list has."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from rapidfuzz.distance import Prefix

from lexweave.concepts.corpus.text import CorpusWord, LanguageText
from lexweave.concepts.extraction.citation import inflects
from lexweave.concepts.extraction.sentence_syntax import NOUNS
from lexweave.trees.model import CONTENT_TAGS, without_compound_marks

_SHORTEST_STEM = 3
_LONGEST_ENDING = 3
_LONGEST_UNPARSED_ENDING = 6
_RAREST_BASE = 5
_SINGULAR_VOTES = 3
_MARKED_VOTES = 20
# What speaks for a lemma, beside the share of the parser's votes that it has.
_LISTED = 1.1
_IN_TEXT = 0.5
_CONFIRMED = 0.4
_UNINFLECTED = 0.45
_UNCHANGED = 0.2


def mend_lemmas(texts: Sequence[LanguageText]) -> None:
    for text in texts:
        nouns: dict[str, str] = {}
        # Short words first, as a compound follows its last part.
        for words in sorted(_alike(text), key=lambda words: len(words[0].form)):
            is_noun = _word_class(words[0]) == "NOUN"
            lemma = (is_noun and _compound_lemma(text, words[0], nouns)) or _lemma(text, words)
            if is_noun and len(words) > 1:
                nouns[words[0].form] = text.language.lower(lemma)
            for word in words:
                word.lemma = lemma
    guessed = [text for text in texts if text.is_guessed]
    for step in (_join_inflections, _settle_case, _settle_gender, _free_false_particles):
        for text in guessed:
            step(text)
    for text in texts:
        _verify(text)


def _word_class(word: CorpusWord) -> str:
    return "NOUN" if word.upos in NOUNS else word.upos


def _alike(text: LanguageText) -> Iterator[list[CorpusWord]]:
    """The words of one form and class. Of checked trees, only those of sentences that have no lemmas."""
    for words in text.by_form.values():
        classes = defaultdict(list)
        for word in words:
            is_open = text.is_guessed or (
                word.lemma == word.form and word.upos != "PROPN" and not word.has_lemma
            )
            if is_open and word.upos in CONTENT_TAGS and word.upos != "NUM":
                classes[_word_class(word)].append(word)
        yield from classes.values()


def _compound_lemma(text: LanguageText, word: CorpusWord, nouns: Mapping[str, str]) -> str | None:
    """By the lemma that the last part has where it stands alone."""
    form, written = word.form, word.word.form
    if (
        not text.language.closed_compounds
        or text.listed(written)
        or written.isupper()
        or len(form) != len(written)
    ):
        return None
    for start in range(2, len(form) - _SHORTEST_STEM):
        if lemma := nouns.get(form[start:]):
            return written[: start + 1] + lemma[1:] if lemma[0] == form[start] else None
    return None


def _lemma(text: LanguageText, words: Sequence[CorpusWord]) -> str:
    """The likeliest of the parser's lemmas, the word list's and the form itself."""
    language, form, kind = text.language, words[0].form, _word_class(words[0])
    written = Counter(word.word.form for word in words).most_common(1)[0][0]
    if len(written) > 1 and written.isupper() and not (text.listed(form) and kind == "VERB"):
        return written
    is_name = 2 * sum(word.upos == "PROPN" for word in words) > len(words) and not written.islower()
    own = written if is_name or written[1:] != form[1:] else form
    own = language.capitalise(own) if kind == "NOUN" and language.capital_nouns and "-" not in own else own
    listed = text.listed_lemma(own)
    if kind == "NOUN" and 2 * sum(word.is_copy for word in words) > len(words) and text.listed(own) != own:
        # A loan or a name, which this language's list may take for something else.
        if (
            form.endswith("s")
            and listed
            and len(listed) < len(own)
            and (not is_name or listed.lower() in text.by_form)
        ):
            return listed
        return own[:-1] if form.endswith("s") and form[:-1] in text.by_form else own
    participle = language.participle(form) if kind == "ADJ" and language.participle else None
    if participle and any(word.is_participle for word in words):
        return participle
    votes = Counter(
        own if language.lower(word.word.lemma) == form else word.word.lemma
        for word in text.by_form[form]
        if word.word.upos == kind or (kind == "NOUN" and word.word.upos in NOUNS)
    )
    is_inflected = (
        kind == "VERB"
        or (kind == "ADJ" and language.adjectives_by_form)
        or text.is_unparsed
        or 2 * sum(inflects(w.upos, w.feats) for w in words) >= len(words)
    )
    if listed and (text.listed(listed) or listed) in votes:
        listed = text.listed(listed) or listed
    candidates = [
        lemma
        for lemma in dict.fromkeys([*votes, listed or own, own])
        if lemma in (own, participle) or text.is_word(lemma)
        if kind == "VERB" or text.is_unparsed or not _is_verb(text, lemma, form)
    ]
    if (
        participle
        and listed
        and (listed not in candidates or (listed not in votes and listed.endswith(text.verb_endings)))
    ):
        return next((lemma for lemma in votes if lemma in candidates and lemma != own), participle)

    def weight(lemma: str) -> float:
        key, share = language.lower(lemma), votes[lemma] / max(1, votes.total())
        is_listed = key == language.lower(listed or "") and not is_name
        if lemma == own:
            return share + _LISTED * is_listed + (-_UNCHANGED if is_inflected else _UNINFLECTED)
        is_in_text = key in text.by_form and (kind != "VERB" or text.listed(lemma) == lemma)
        # The list has no tags, so on its own it is believed only for a noun's or an adjective's short ending.
        if not share and kind != "VERB" and not text.is_unparsed:
            is_listed &= 0 < len(form) - len(key) <= _LONGEST_ENDING + is_inflected - 1 or (
                is_inflected and is_in_text
            )
        return share * (1 + _CONFIRMED) + _LISTED * is_listed + _IN_TEXT * is_in_text

    lemma = max(candidates, key=weight)
    return language.lower(lemma) if kind == "VERB" else lemma


def _is_verb(text: LanguageText, lemma: str, form: str) -> bool:
    """Whether the lemma of a noun or an adjective is rather that of the verb from which it comes."""
    key, stem = text.language.lower(lemma), Prefix.similarity(text.language.lower(lemma), form)
    if key == form:
        return False
    return key in text.verbs or (
        len(key) - stem >= 1 and len(key) >= len(form) - 1 and key.endswith(text.verb_endings)
    )


def _by_lemma(text: LanguageText) -> dict[tuple[str, str], list[CorpusWord]]:
    found = defaultdict(list)
    for word in text.words:
        if word.upos in CONTENT_TAGS:
            found[_word_class(word), text.language.lower(without_compound_marks(word.lemma))].append(word)
    return found


def _translations(words: Sequence[CorpusWord]) -> set[str]:
    """Those that are not much rarer than the commonest."""
    counts = Counter(word.partner.lemma.lower() for word in words if word.partner)
    return {lemma for lemma, count in counts.items() if 4 * count >= max(counts.values())}


def _join_inflections(text: LanguageText) -> None:
    """Two lemmas are one if they have one translation, differ by an ending, and the longer is in no list."""
    groups = _by_lemma(text)
    by_stem: dict[tuple[str, str], list[str]] = defaultdict(list)
    for kind, lemma in sorted(groups, key=lambda key: (len(key[1]), -len(groups[key]), key)):
        words, bases = groups[kind, lemma], by_stem[kind, lemma[:_SHORTEST_STEM]]
        is_parsed = not text.is_unparsed
        listed = text.listed(words[0].lemma)
        is_own = lemma in text.by_form and listed is not None and text.language.lower(listed) == lemma
        is_plural = 2 * sum("Number=Plur" in word.feats for word in words) > len(words)
        is_own &= not (is_plural and all(word.form == lemma for word in words))
        for base in bases if not is_own and not (is_parsed and kind == "VERB") else ():
            stem = Prefix.similarity(base, lemma)
            longest = _LONGEST_ENDING if is_parsed else min(stem, _LONGEST_UNPARSED_ENDING)
            is_inflection = stem >= len(base) - (1 if is_parsed else 2) and 0 < len(lemma) - stem <= longest
            # A misspelling is no base form of a common word.
            is_inflection &= _RAREST_BASE * len(groups[kind, base]) > len(words) or not is_parsed or is_plural
            if (
                is_inflection
                and lemma[stem:].isalpha()
                and _translations(words) & _translations(groups[kind, base])
            ):
                for word in words:
                    word.lemma = groups[kind, base][0].lemma
                break
        else:
            bases.append(lemma)


def _settle_case(text: LanguageText) -> None:
    """A word has the capital that it mostly has inside sentences."""
    language = text.language
    for (kind, _), words in _by_lemma(text).items():
        inner = [word for word in words if not word.opens and not word.word.form.isupper()]
        capitals = sum(word.word.form[0].isupper() for word in inner)
        if kind == "NOUN" and language.capital_nouns:
            has_capital = capitals > 0 or not inner
        elif kind == "VERB":
            has_capital = False
        elif inner:
            has_capital = capitals > 0.8 * len(inner) and not _has_common_translation(text, inner)
        else:
            has_capital = words[0].upos == "PROPN" and text.listed(language.lower(words[0].lemma)) is None
        for word in words:
            if word.lemma[1:] == language.lower(word.lemma[1:]):
                word.lemma = language.capitalise(word.lemma) if has_capital else language.lower(word.lemma)
                is_common = not has_capital or (language.capital_nouns and text.listed(word.lemma))
                if word.upos == "PROPN" and is_common and not (word.is_copy and has_capital):
                    word.upos = "NOUN"


def _has_common_translation(text: LanguageText, words: Sequence[CorpusWord]) -> bool:
    """`Committee | comité`: an ordinary word, which has its capital from the names that it is in."""
    small = sum(word.partner is not None and word.partner.word.form.islower() for word in words)
    return (
        words[0].upos != "ADJ"
        and 2 * small > len(words)
        and not text.listed(text.language.capitalise(words[0].lemma))
    )


def _settle_gender(text: LanguageText) -> None:
    """A noun has the gender that it mostly has in the singular, and a compound that of its last part."""
    nouns = [word for word in text.words if word.upos in NOUNS] if text.language.adjectives_agree else []
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for word in nouns:
        if gender := word.word.features.get("Gender"):
            votes[word.lemma.rpartition("-")[2].lower()][gender] += (
                _SINGULAR_VOTES if word.form == word.lemma.lower() else 1
            )
        for article in word.syntax.below(word.index, "det") if word.form == word.lemma.lower() else ():
            if gender := text.language.gender_markers.get(word.syntax.words[article].form.lower()):
                votes[word.lemma.rpartition("-")[2].lower()][gender] += _MARKED_VOTES
    for word in nouns:
        has_adjective = any(
            word.syntax.tags[i] in ("ADJ", "VERB")
            for i in (word.index - 1, *word.syntax.dependents[word.index])
        )
        for gender, _ in votes[word.lemma.rpartition("-")[2].lower()].most_common(1) if has_adjective else ():
            kept = [feature for feature in word.feats.split("|") if not feature.startswith(("Gender=", "_"))]
            word.feats = (
                word.feats
                if f"Gender={gender}" in word.feats
                else "|".join(sorted([*kept, f"Gender={gender}"]))
            )


def _free_false_particles(text: LanguageText) -> None:
    """A particle that makes no known word with its verb is a preposition that the parser misread."""
    for words in text.sentences if text.language.prefixed_particles else ():
        for word in words.values():
            verb = words.get(word.syntax.heads[word.index]) if word.deprel == "compound:prt" else None
            if verb and not (verb.lemma.startswith(word.form) or text.is_word(word.form + verb.lemma)):
                word.deprel = "dep"


def _verify(text: LanguageText) -> None:
    """Marks the lemmas that citation would doubt: a base form by its features, or an inflected one."""
    bases = {word.lemma for word in text.words if word.feats != "_" and not inflects(word.upos, word.feats)}
    for word in text.words:
        if word.upos not in CONTENT_TAGS or not (
            text.is_guessed or not word.has_lemma or word.lemma != word.word.lemma
        ):
            continue
        if text.language.lower(word.lemma) != word.form:
            word.is_verified = word.upos == "NOUN" and not inflects(word.upos, word.feats)
        elif inflects(word.upos, word.feats):
            is_base = word.lemma in bases or text.listed_lemma(word.lemma) == word.lemma
            is_base |= (word.upos == "ADJ" and word.is_participle) or (
                "Number=Sing" in word.feats and word.upos == "NOUN" and text.language.capital_nouns
            )
            if word.lemma == word.form:
                word.is_verified = is_base
            elif not is_base and word.upos == "NOUN" and text.language.capital_nouns:
                word.lemma = word.form  # So a missing lemma is written.
