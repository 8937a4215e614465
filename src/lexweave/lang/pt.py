"""Portuguese."""

import re
from dataclasses import replace

from lexweave.lang.language import Parsing, contractions
from lexweave.lang.romance import ROMANCE


def _inflected(masculines: str) -> str:
    """A table of contractions in both genders and numbers."""
    singulars = masculines + " " + re.sub("[eo](?=[= ]|$)", "a", masculines)
    return singulars + " " + re.sub("(?=[= ]|$)", "s", singulars)


LANGUAGE = replace(
    ROMANCE,
    citation_markers="o a os as",
    adverbial_adpositions="em a por",
    negators="não sem pouco",
    negative_prefixes=("in", "im", "ir", "des"),
    reflexive="{}-se".format,
    parsing=Parsing(
        contractions={
            **contractions("o", _inflected("ao=a+o do=de+o no=em+o pelo=por+o").replace("aa", "à")),
            **contractions("um", "num=em+um numa=em+uma dum=de+um duma=de+uma", "Definite=Ind|PronType=Art"),
            **contractions("este", _inflected("deste=de+este neste=em+este"), "PronType=Dem"),
            **contractions("esse", _inflected("desse=de+esse nesse=em+esse"), "PronType=Dem"),
        },
        enclitics="a as la las lhe lhes lo los me na nas no nos o os se te vos",
    ),
)
