"""`check`: all that `import` would say about some files, with no database."""

import typer

import lexweave
from lexweave.cli.inputs import FilesArgument, files_by_language
from lexweave.cli.options import flags_of, supplying

app = typer.Typer()


@app.command()
@supplying("reading", flags_of(lexweave.ReadOptions, "How to read the files"))
def check(reading: lexweave.ReadOptions, files: FilesArgument) -> None:
    """Read and pair files as `import` would, and report what is wrong with them.

    Example: lexweave check en=en.conllu it=it.conllu
    """
    print(lexweave.check(files_by_language(files), **vars(reading)))
