"""Catalan."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language
from lexweave.lang.parsing import Parsing, contractions

LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    letters="àçèéíïòóúü",
    adjectives="after",
    reflexive="{}-se".format,
    parsing=Parsing(
        contractions=contractions("el", "al=a+el als=a+els del=de+el dels=de+els pel=per+el pels=per+els")
    ),
)
