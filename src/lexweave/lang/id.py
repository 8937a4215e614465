"""Indonesian."""

import re

from lexweave.lang.language import WESTERN_CODE_PAGES, Language
from lexweave.model.trees import Word

# How `meN-` joins a stem. The first that fits decides.
_ACTIVE = {
    "^(?=per|[bfv]|p[lr])": "mem",
    "^p": "mem",
    "^(?=[cdjz]|s[klpty]|tr)": "men",
    "^t": "men",
    "^s": "meny",
    "^(?=[aeiough]|k[hlr])": "meng",
    "^k": "meng",
    "^": "me",
}


def _headword(word: Word) -> str:
    """Treebanks give the root, but affixes make other words: `milik` is property, and `memiliki` to own."""
    form, root = word.form.lower(), word.lemma.lower()
    if word.upos == "PROPN" or form == root or form.startswith(f"{root}-"):
        return word.lemma
    form = re.sub("(nya|lah|kah)$", "", form) if not root.endswith(("nya", "lah", "kah")) else form
    if word.upos == "VERB" and form.startswith("di") and not form.startswith(root):
        return next(re.sub(rule, new, form[2:]) for rule, new in _ACTIVE.items() if re.match(rule, form[2:]))
    return form


LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES, adjectives="after", negators="tidak tak bukan tanpa", headword=_headword
)
