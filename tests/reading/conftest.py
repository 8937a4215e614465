import pytest

from lexweave.reading.parallel import ReadOptions, open_parallel


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes a file in a fresh working folder, and gives its name."""
    monkeypatch.chdir(tmp_path)

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return write


@pytest.fixture
def segments_of():
    def segments_of(files, **options):
        with open_parallel(files, ReadOptions(**options)) as text:
            return list(text.segments())

    return segments_of
