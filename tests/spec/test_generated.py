import re

import pytest

from graphmap.files.documents import MAX_ALIASED_VALUES, MAX_DEPTH
from graphmap.files.manifests import read_manifests
from graphmap.files.text import MAX_FILE_BYTES
from graphmap.spec import limits
from hack.generate_crds import ROOT, generated


def test_the_crds_and_the_reference_are_up_to_date():
    stale = [path.name for path, text in generated().items() if path.read_text() != text]
    assert not stale, "run `python -m hack.generate_crds`"


@pytest.mark.parametrize("page", ["reference/resources.md", "tasks/describing-a-network.md"])
def test_the_manifests_in_the_docs_are_valid(tmp_path, page):
    blocks = re.findall(r"```yaml\n(apiVersion: graphmap.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)
    assert blocks
    for block in blocks:
        (tmp_path / "block.yaml").write_text(block)
        manifests = read_manifests([str(tmp_path / "block.yaml")])
        assert manifests.graphs or manifests.substrate


def test_the_docs_state_the_limits_that_the_code_has():
    stated = {page: (ROOT / f"docs/reference/{page}.md").read_text() for page in ("resources", "command-line")}
    for name in (name for name in dir(limits) if name.startswith("MAX_")):
        assert f"| {getattr(limits, name):,}" in stated["resources"]
    for limit in (f"{MAX_FILE_BYTES >> 20} MiB", f"{MAX_DEPTH} levels", f"{MAX_ALIASED_VALUES:,} values"):
        assert limit in stated["command-line"]
