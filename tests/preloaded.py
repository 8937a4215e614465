"""What each command of `pausing` would load anew. They are forked from a process that has imported this."""

import pausing  # noqa: F401

import lexweave
from lexweave.cli.app import create_app
from lexweave.lang.word_lists import word_list
from lexweave.shipped import shipped_folder

create_app()
lexweave.align(shipped_folder("data") / "en.conllu", shipped_folder("data") / "it.conllu")
for lang in ("en", "it", "sv"):
    word_list(lang)
for name in lexweave.__all__:
    getattr(lexweave, name)
