"""Takes a treebank's own conventions out of words, so that each lemma is as a dictionary would list it."""

import re
import unicodedata
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate

from lexweave.lang.inflector import inflector
from lexweave.lang.language import Language
from lexweave.lang.languages import language_of
from lexweave.lang.word_lists import word_list
from lexweave.model.fields import USUAL_FORM, unescaped
from lexweave.model.trees import Sentence, Word, fold

# Soft hyphens, zero-width spaces, marks of direction and Arabic's stretching. Joiners are part of spelling.
_INVISIBLE = dict.fromkeys(
    [
        0xAD,
        0x61C,
        0x640,
        0x200B,
        0x200E,
        0x200F,
        *range(0x202A, 0x202F),
        0x2060,
        *range(0x2066, 0x206A),
        0xFEFF,
    ]
) | {0xA0: " ", 0x202F: " ", 0x2010: "-", 0x2011: "-"}
_NO_LEMMA = re.compile(r"<.*>|@\w+@|unknown|UNKNOWN|UNK|[-_?*]+")
# Numbers of homonyms and notes, as in `stát-1_^(útvar)`, `kataba_1` and `コード-code`.
_NOTE = re.compile(r"(?<=.)(_[\^:;,].*|`.*|[-_#]?\d+(_[\^:;,].*)?)$|(?<=[\u3040-\u9fff])-[\w ]+$")
_BOUNDARY = re.compile(r"(?<=\w)[#_=+~]+(?=\w)")
_QUOTE_AT_HYPHEN = re.compile(r"""(?<=\w)["'«»“”‘’](?=-\w)|(?<=\w-)["«»„“‚‘](?=\w)""")
_SHORTEST_PART = 3
_SYLLABLE = re.compile("[가-힣]")
_ENDING_TAGS = ("J", "E", "VCP", "j", "e")


def with_headwords(sentence: Sentence, lang: str) -> Sentence:
    """The same tree. The pieces of a word that a space cut are in the form of the first."""
    words, is_changed = list(sentence.words), False
    for index, word in enumerate(sentence.words):
        if word.deprel == "goeswith" and 0 < word.head <= index:
            words[word.head - 1], is_changed = _joined(words[word.head - 1], word), True
        elif USUAL_FORM in word.misc and (usual := word.attributes.get(USUAL_FORM)):
            words[index], is_changed = word._replace(form=unescaped(usual)), True
        elif "Typo=Yes" in word.feats:
            words[index], is_changed = (
                word._replace(form=word.attributes.get("CorrectForm") or word.form),
                True,
            )
    for index, (_, form, lemma, upos, xpos, feats, _, deprel, _, misc) in enumerate(words):
        new = _respelled(lang, form, lemma, upos, xpos, feats, deprel, "CorrectForm=" in misc)
        if new != (form, lemma, deprel):
            words[index], is_changed = words[index]._replace(form=new[0], lemma=new[1], deprel=new[2]), True
    return replace(sentence, words=tuple(words)) if is_changed else sentence


def possible_keys(sentence: Sentence, lang: str) -> set[str]:
    """Those by which expressions may know the words, whose lemmas a corpus may have mended."""
    words = with_headwords(sentence, lang).words
    keys = {key for word in (*sentence.words, *words) for key in (word.key, fold(word.form))}
    return keys | {word.key + words[word.head - 1].key for word in words if word.deprel == "compound:prt"}


def _joined(word: Word, piece: Word) -> Word:
    if "CorrectForm=" in word.misc:
        return word
    form = word.form + piece.form
    lemma = word.lemma + piece.lemma if word.lemma == word.form.lower() else word.lemma
    return word._replace(form=form, lemma=lemma)


@lru_cache(maxsize=1 << 16)
def _respelled(
    lang: str, form: str, lemma: str, upos: str, xpos: str, feats: str, deprel: str, is_corrected: bool
) -> tuple[str, str, str]:
    language = language_of(lang)
    is_missing = lemma == form.lower()
    form, lemma = form.translate(_INVISIBLE) or form, lemma.translate(_INVISIBLE) or lemma
    # `"mailmap"-Datei` loses its first quote to the tokeniser, and the second here.
    form, lemma = (_QUOTE_AT_HYPHEN.sub("", text) for text in (form, lemma))
    if upos == "PRON":
        lemma = lemma.lstrip("-") or lemma
    if is_missing or _is_no_lemma(form, lemma):
        lemma = language.lower(form) if form != form.upper() else form.lower()
    elif "Typo=Yes" in feats and not is_corrected and not fold(form).startswith(fold(lemma)):
        form = lemma
    if "+" in lemma and _SYLLABLE.search(lemma):
        lemma = _of_morphemes(form, lemma, upos, xpos)
    small = language.lower(form)
    headword = language.headword.first(upos=upos, lemma=lemma, form=small, features=feats)
    # With no parser the tag is the translation's, and a word is no verb for translating one.
    if headword and (feats != "_" or upos != "VERB" or headword in word_list(lang)):
        lemma = headword
    if not lemma.isalpha():
        lemma = _without_marks(form, lemma, feats) or lemma
    if deprel == "compound:prt" and upos == "PRON" and "Reflex=Yes" in feats:
        deprel = "expl:pv"
    elif deprel == "compound:prt" and not language.particle_verbs:
        deprel = "aux"
    return form, _with_lost_beginning(language, form, lemma, upos), deprel


def _of_morphemes(form: str, lemma: str, upos: str, xpos: str) -> str:
    """Korean treebanks list every morpheme, as in `학생+들+이` and `읽+는다`. XPOS may tag each."""
    morphemes, tags = lemma.split("+"), xpos.split("+")
    if not all(morphemes):
        return form
    is_predicate = upos in ("VERB", "ADJ", "AUX")
    if len(tags) == len(morphemes):
        end = next((n for n, tag in enumerate(tags) if n and tag.startswith(_ENDING_TAGS)), len(tags))
        morphemes = morphemes[:end]
        is_predicate = tags[end - 1].upper().startswith(("V", "XSV", "XSA", "XSM", "P"))
    elif is_predicate:
        morphemes = morphemes[: 1 + (morphemes[1] in ("하", "되", "시키"))]
    if is_predicate:
        return "".join(morphemes) + "다" * (not morphemes[-1].endswith("니다"))
    stems = inflector("ko").lemmas("".join(morphemes))
    return next(filter(stems.__contains__, accumulate(morphemes)))


def _is_no_lemma(form: str, lemma: str) -> bool:
    """A tagger's sign for a word that it does not know, or a transliteration."""
    if _NO_LEMMA.fullmatch(lemma):
        return lemma.lower() != form.lower() and not form.lower().startswith("unknown")
    is_latin = unicodedata.name(form[0], "").startswith("LATIN")
    return lemma.isascii() and form.isalpha() and not is_latin


def _without_marks(form: str, lemma: str, feats: str) -> str:
    """`#` stays between the parts of a closed compound."""
    if "|" in lemma.strip("|") and "|" not in form:
        lemma = min(reversed(lemma.strip("|").split("|")), key=len)
    if "NumType=" not in feats and not any(map(str.isdigit, form)) and "-" not in form and "_" not in form:
        lemma = _NOTE.sub("", lemma)
    *opening, last = _BOUNDARY.split(lemma)
    if not opening or _BOUNDARY.search(form):
        return lemma
    # The form has the hyphens and linking letters that such a lemma lacks.
    spelled, least = form.lower(), max(1, len("".join(opening)) - 2)
    start = spelled.find(last[:_SHORTEST_PART].lower(), least)
    start = start if start > 0 else spelled.find(last[:1].lower(), len("".join(opening)))
    if start <= 0 or not spelled.startswith(opening[0][:2].lower()):
        return "#".join([*opening, last])
    first = lemma[0] + form[1:start] if not form.isupper() else lemma[0] + spelled[1:start]
    return first + "#" * first[-1].isalpha() + last


def _with_lost_beginning(language: Language, form: str, lemma: str, upos: str) -> str:
    """A lemma may lack a compound's first part, as `Topf` for `Kochtöpfe`, or an adjective's negation."""
    if upos not in ("NOUN", "ADJ", "ADV") or len(lemma) < _SHORTEST_PART or "#" in lemma:
        return lemma
    spelled, stem = _unaccented(form), _unaccented(lemma)[: max(_SHORTEST_PART, len(lemma) - 2)]
    start = spelled.rfind(stem) if len(spelled) == len(form) and not spelled.startswith(stem) else 0
    is_compound = upos == "NOUN" and language.closed_compounds and start >= _SHORTEST_PART
    if start <= 0 or not (is_compound or spelled[:start].rstrip("-") in language.negative_prefixes):
        return lemma
    opening = form[:start] if lemma[0].isupper() and not form.isupper() else language.lower(form[:start])
    return opening + (lemma if opening.endswith("-") else language.lower(lemma))


def _unaccented(text: str) -> str:
    return "".join(unicodedata.normalize("NFD", letter)[0] for letter in fold(text))
