"""Spanish."""

from dataclasses import replace

from lexweave.lang.language import Parsing, contractions
from lexweave.lang.romance import ROMANCE

LANGUAGE = replace(
    ROMANCE,
    citation_markers="el la los las",
    adverbial_adpositions="en a por",
    negators="no sin poco",
    negative_prefixes=("in", "im", "ir", "des"),
    reflexive="{}se".format,
    parsing=Parsing(
        contractions=contractions("el", "al=a+el del=de+el"), enclitics="la las le les lo los me nos os se te"
    ),
)
