"""`check`: all that `import` would say about some files, with no database."""

import typer

from lexweave.cli.inputs import (
    EncodingOption,
    FilesArgument,
    ParserOption,
    SkipInvalidOption,
    files_by_language,
    read_options,
)

app = typer.Typer()


@app.command(rich_help_panel="Without a store")
def check(
    files: FilesArgument,
    encoding: EncodingOption = None,
    skip_invalid: SkipInvalidOption = False,
    parser: ParserOption = None,
) -> None:
    """Read and pair files as `import` would, and report what is wrong with them.

    Example: lexweave check en=en.conllu it=it.conllu
    """
    from lexweave.reading.parallel import open_parallel

    with open_parallel(files_by_language(files), read_options(encoding, skip_invalid, parser)) as text:
        print(text.summary)
