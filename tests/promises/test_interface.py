"""The parts of each release's interface that can be read without a running operator."""

import pytest

from hack.release import library, printed, reasons, schemas
from tests.promises.releases import RELEASES, assert_kept, recorded

READERS = {
    "python": library.python_api,
    "commands": library.commands,
    "resources": schemas.resources,
    "chart": schemas.chart,
    "reasons": reasons.reasons,
}


@pytest.mark.parametrize("section", READERS)
def test_nothing_is_lost_or_narrowed(section):
    assert_kept(section, READERS[section]())


@pytest.mark.parametrize("release", RELEASES)
def test_the_api_server_adds_no_new_field_to_what_a_release_stored(release):
    """CRDs are upgraded first and never rolled back. A released operator refuses a field that it does not know."""
    released, current = recorded(release, "interface")["resources"], schemas.resources()
    beside_old_ones = [name for name in current.keys() - released.keys() if name.rpartition(".")[0] in released]

    assert [name for name in beside_old_ones if "default" in current[name]] == []


def test_the_commands_json_keeps_its_keys(cluster):
    assert_kept("json", printed.json_keys(cluster))
