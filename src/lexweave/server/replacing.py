"""Gives a store other data, all or nothing. The caller holds the control lock."""

import shutil
import tempfile
from pathlib import Path

from lexweave.server.folder import StoreFolder
from lexweave.server.launch import bring_down, bring_up


def scratch_folder(folder: StoreFolder) -> "tempfile.TemporaryDirectory[str]":
    """On the store's own disk, so that what is made there can be moved in at once."""
    return tempfile.TemporaryDirectory(prefix="scratch-", dir=folder.run)


def replace_data(folder: StoreFolder, data: Path) -> None:
    """The old data is kept until a server has started on `data`, which is in a scratch folder."""
    folder.data.mkdir(exist_ok=True)
    try:
        folder.data.rename(folder.previous_data)
        data.rename(folder.data)
        bring_up(folder)
        # This one step decides it. The old data then goes with the scratch folder.
        folder.previous_data.rename(data)
    finally:
        _put_back(folder)


def undo_unfinished(folder: StoreFolder) -> None:
    """After a command that was killed. A server in a scratch folder ends when that is deleted."""
    _put_back(folder)
    for abandoned in folder.run.glob("scratch-*"):
        shutil.rmtree(abandoned, ignore_errors=True)


def _put_back(folder: StoreFolder) -> None:
    if folder.previous_data.exists():
        bring_down(folder)
        shutil.rmtree(folder.data, ignore_errors=True)
        folder.previous_data.rename(folder.data)
