"""`check`: all that `import` would say about some files, with no database."""

from typing import Any

import typer

import lexweave
from lexweave.cli.inputs import FilesArgument, files_by_language, with_reading

app = typer.Typer()


@app.command()
@with_reading
def check(reading: dict[str, Any], files: FilesArgument) -> None:
    """Read and pair files as `import` would, and report what is wrong with them.

    Example: lexweave check en=en.conllu it=it.conllu
    """
    print(lexweave.check(files_by_language(files), **reading))
