"""The methods for imported dictionaries."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from lexweave.lexicon.base import StoreBase
from lexweave.lexicon.settings import File

if TYPE_CHECKING:
    from lexweave.store.dictionaries import Dictionary


class Dictionaries(StoreBase):
    """Dictionaries."""

    def import_dictionary(
        self,
        path: File,
        name: str | None = None,
        *,
        langs: Sequence[str] = (),
        replace: bool = False,
        encoding: str | None = None,
    ) -> "Dictionary":
        """Makes a glossary's terms known to later alignment.

        Args:
            path: A CSV, TSV, xlsx, TBX or MultiTerm XML file.
            name: Its name in the store; else the file's.
            langs: The languages to read. For a table with no header, those of its columns in order.
            replace: Replace a dictionary of the same name.
            encoding: The code page of a file that is not Unicode.

        >>> _ = Path("glossary.csv").write_text("en,it\\nriver,fiume\\n")
        >>> store.import_dictionary("glossary.csv").pairs
        1
        """
        from lexweave.lexicon.terms.dictionaries import import_dictionary

        return import_dictionary(self._connection, path, name, langs, encoding, replace=replace)

    def dictionaries(self) -> list["Dictionary"]:
        """The dictionaries that were imported.

        >>> store.dictionaries()
        []
        """
        from lexweave.store.dictionaries import dictionaries

        return list(dictionaries(self._graph).values())

    def remove_dictionary(self, name: str) -> "Dictionary":
        """Makes later alignment forget a dictionary.

        Args:
            name: Its name in the store.

        >>> _ = Path("glossary.csv").write_text("en,it\\nriver,fiume\\n")
        >>> store.remove_dictionary(store.import_dictionary("glossary.csv").name).name
        'glossary.csv'
        """
        from lexweave.lexicon.terms.dictionaries import remove_dictionary

        return remove_dictionary(self._graph, name)
