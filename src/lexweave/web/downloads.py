"""Answers with an export, which is whole before its first byte is sent: a failure is then still an error."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from fastapi import Response


def download(name: str, write: Callable[[Path], object]) -> Response:
    """`name` is ours, and never the sender's."""
    with tempfile.TemporaryDirectory(prefix="lexweave-download-") as folder:
        path = Path(folder, "download")
        write(path)
        headers = {"Content-Disposition": f'attachment; filename="{name}"'}
        return Response(path.read_bytes(), media_type="application/octet-stream", headers=headers)
