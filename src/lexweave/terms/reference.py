"""General language, against which a domain's terms stand out."""

from collections.abc import Mapping

from lexweave.lang.codes import base_language

Frequencies = Mapping[str, float]
"""Each word's share of all the words of a language's reference text."""

_LISTED_AS = {"bs": "sh", "hr": "sh", "sr": "sh", "no": "nb", "tl": "fil"}


def general_frequencies(lang: str) -> Frequencies:
    """wordfreq's words of one in a million or more, which load quickly. Empty if it lacks the language."""
    import wordfreq

    code = _LISTED_AS.get(base := base_language(lang), base)
    return wordfreq.get_frequency_dict(code, "small") if code in wordfreq.available_languages("small") else {}
