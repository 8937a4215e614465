"""Korean."""

from lexweave.lang.language import Language
from lexweave.model.trees import Word

_PARTICLES = (
    "이 가 은 는 을 를 의 에 에서 에게 께 로 으로 와 과 도 만 들 부터 까지 보다 처럼 나 이나 라고 다 이다"
)
_ENDING_TAGS = ("J", "E", "VCP", "j", "e")


def _headword(word: Word) -> str:
    """Treebanks list every morpheme, as in `학생+들+이` and `읽+는다`. XPOS may have a tag for each."""
    morphemes, tags = word.lemma.split("+"), word.xpos.split("+")
    if len(morphemes) == 1 or not all(morphemes):
        return word.form if "+" in word.lemma else word.lemma
    is_predicate = word.upos in ("VERB", "ADJ", "AUX")
    if len(tags) == len(morphemes):
        end = next((n for n, tag in enumerate(tags) if n and tag.startswith(_ENDING_TAGS)), len(tags))
        stem = morphemes[:end]
        is_predicate = tags[end - 1].upper().startswith(("V", "XSV", "XSA", "XSM", "P"))
    else:
        stem = morphemes[: 1 + (morphemes[1] in ("하", "되", "시키"))] if is_predicate else morphemes
    while not is_predicate and len(stem) > 1 and stem[-1] in _PARTICLES.split():
        stem = stem[:-1]
    return "".join(stem) + "다" * (is_predicate and not stem[-1].endswith("니다"))


LANGUAGE = Language(code_pages="cp949", verb_final=True, headword=_headword)
