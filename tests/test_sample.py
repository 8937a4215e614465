import subprocess
import sys
from pathlib import Path

import pytest

from lexweave.reading.conllu.sentences import read
from lexweave.shipped import shipped_folder

LANGUAGES = ("en", "it", "sv")


def sample(lang):
    return shipped_folder("data") / f"{lang}.conllu"


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_official_validator_has_nothing_to_say(lang):
    command = [Path(sys.executable).with_name("udvalidate"), "--lang", lang, sample(lang)]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, (result.stdout + result.stderr).strip()) == (0, "*** PASSED ***")


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_language_has_the_same_sentences(lang):
    assert [sentence.sent_id for sentence in read(sample(lang))] == [f"flood-{n:02}" for n in range(1, 61)]
