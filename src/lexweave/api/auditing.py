"""The audit without a store."""

import logging
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from lexweave.errors import InputError, choices
from lexweave.lang.codes import language_code
from lexweave.reading.glossaries.files import read_glossary_for
from lexweave.reading.parallel import ReadOptions, Source, open_parallel
from lexweave.termbase.auditing_files import audit_text
from lexweave.termbase.findings import Audit, Basis
from lexweave.termbase.model import TermEntry
from lexweave.termbase.rules import entry_rules, glossary_rules
from lexweave.writing.findings import read_baseline

logger = logging.getLogger(__name__)


def audit(
    files: Mapping[str, Source],
    dictionary: str | os.PathLike[str] | Sequence[TermEntry],
    *,
    source: str | None = None,
    target: str | None = None,
    baseline: str | os.PathLike[str] | None = None,
    **reading: Any,
) -> list[Audit]:
    """Where translations depart from a glossary: an audit for each language. It needs no store.

    Drafts are read too.

    Args:
        files: As for `store.build`.
        dictionary: A glossary's file, or the entries of `store.terms(accepted=True)`.
        source: The language of the original; else the first that is named.
        target: The only language to audit; else all the others.
        baseline: A `jsonl` or `sarif` file of findings to dismiss.
        reading: The fields of `ReadOptions`.

    >>> _ = Path("glossary.csv").write_text("en,it\\nriver,rio\\n")
    >>> italian, swedish = lexweave.audit(lexweave.sample(), "glossary.csv")
    >>> italian.findings[0].message
    'other: river = fiume, not rio'
    """
    langs = list(dict.fromkeys(language_code(lang) for key in files for lang in key.split(",")))
    for named in (lang for lang in (source, target) if lang and language_code(lang) not in langs):
        raise InputError(f"no file is given for {named}; they are in: {choices(langs)}")
    source = language_code(source) if source else next(iter(langs), "")
    targets = [lang for lang in ([language_code(target)] if target else langs) if lang != source]
    if not targets:
        raise InputError("name the files of an original and of a translation, as in en,de=de.po")
    basis: Basis
    if isinstance(dictionary, str | os.PathLike):
        entries = read_glossary_for(os.fspath(dictionary), [source, *targets])
        basis, rules = "dictionary", {lang: glossary_rules(entries, source, lang) for lang in targets}
    else:
        own = [entry for entry in dictionary if source in entry.terms]
        basis, rules = "termbase", {lang: entry_rules(own, source, lang) for lang in targets}
    if lacking := [lang for lang in targets if not rules[lang]]:
        cause = f"the {basis} has no entry from {source} into {choices(lacking)}"
        if lacking == targets:
            raise InputError(cause)
        logger.warning("%s, so that is not checked", cause)
    dismissed = read_baseline(baseline)
    options = ReadOptions(**reading)
    with open_parallel(
        files, replace(options, force=options.force or not options.documents), drafts=True
    ) as text:
        audits = [audit_text(text, source, lang, rules[lang], basis, dismissed) for lang in targets]
        # Swapped languages would pass, for lack of terms. Terms that are right show that they are not.
        if not (options.force or options.documents or all(map(_is_mostly_right, audits))):
            text.refuse_mismatch()
    return audits


def _is_mostly_right(audit: Audit) -> bool:
    """Names that stay as they are show nothing."""
    translated = [term for term in audit.terms if term.term not in term.expected]
    return sum(term.uses - 2 * (term.forbidden + term.other + term.missing) for term in translated) > 0
