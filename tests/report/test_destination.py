import pytest

from tests.cli.running import graphmap


@pytest.mark.parametrize("command", ["assess", "plan"])
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("cluster.yaml", "name a file that ends in .html or .htm"),
        ("missing/report.html", "missing does not exist"),
        ("folder.html", "cannot write it: it is a folder"),
    ],
)
def test_the_destination_is_checked_before_anything_is_read(tmp_path, command, name, words):
    (tmp_path / "folder.html").mkdir()
    result = graphmap(command, tmp_path / "no-such-input.yaml", "--html", tmp_path / name)
    assert (result.status, result.out) == (2, "")
    assert result.err.startswith(f"error: --html {tmp_path / name}: ")
    assert words in result.err
