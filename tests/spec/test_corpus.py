"""The file reader's half of the shared corpus. tests/cluster/test_crds.py has the API server's."""

import pytest

from graphmap.errors import InvalidInput
from graphmap.files.manifests import read_manifests
from tests.spec.corpus import ACCEPTED, REFUSED


def read(tmp_path, text):
    (tmp_path / "case.yaml").write_text(text)
    return read_manifests([str(tmp_path / "case.yaml")])


@pytest.mark.parametrize("case", ACCEPTED)
def test_accepted(tmp_path, case):
    manifests = read(tmp_path, ACCEPTED[case])
    assert manifests.graphs or manifests.substrate


@pytest.mark.parametrize("case", REFUSED)
def test_refused_with_file_object_and_reason(tmp_path, case):
    with pytest.raises(InvalidInput, match=r"case\.yaml:1: (WorkloadGraph|Substrate) \w+: ") as refusal:
        read(tmp_path, REFUSED[case].text)
    assert REFUSED[case].plan_says in str(refusal.value)
