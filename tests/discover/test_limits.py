"""Fabrics that are past a Substrate's limits, and files that are past the readers' limits."""

from collections import Counter

import pytest

from graphmap.discover import limits, merging, sources
from graphmap.spec.quantities import parse_bandwidth
from hack.samples.fabrics import FORMATS, as_slurm, rail_fabric
from tests.discover.results import links, refusal, spec, switches

FLAGS = ("--node-bandwidth=400G", "--uplink=400G")


def bandwidth_by_level(result):
    totals = Counter()
    for link in spec(result)["links"]:
        totals[" ".join(sorted(end[:3] for end in link["between"]))] += parse_bandwidth(link["bandwidth"]) / 400e9
    return totals


def test_2000_hosts_with_8_rails_fit_though_some_cables_are_missing(discover):
    cables = [cable for number, cable in enumerate(rail_fabric(2000)) if number % 499]
    result = discover(as_slurm(cables), *FLAGS)
    assert bandwidth_by_level(result) == Counter(" ".join(sorted(end[:3] for end in cable)) for cable in cables)
    assert Counter(name[:4] for name in switches(result)) == {"leaf": 63, "spin": 16, "core": 1}
    assert {"gpu0 leaf0-0-and-7-more 2.8T", "gpu1999 leaf62-0-and-7-more 3.2T"} < set(links(result))
    assert "merging leaves 2,079 links and 80 switches" in result.err
    assert "switches that serve the same hosts or switches are merged" in result.err


def test_rails_stay_apart_if_merging_the_upper_levels_is_enough(discover, monkeypatch):
    monkeypatch.setattr(merging, "MAX_LINKS", 600)
    result = discover(as_slurm(rail_fabric(64)), *FLAGS)
    assert [link for link in links(result) if link.startswith("gpu0 ")] == [f"gpu0 leaf0-{n} 400G" for n in range(8)]
    assert "leaf0-0 spine0-0-and-31-more 12.8T" in links(result)


def test_parallel_cables_are_bundled_before_any_switch_is_merged(discover, monkeypatch):
    monkeypatch.setattr(merging, "MAX_LINKS", 4)
    result = discover("graph { {a b} -- {sw1 sw2}; sw1 -- a }", *FLAGS)
    assert links(result) == ["a sw1 800G", "a sw2 400G", "b sw1 400G", "b sw2 400G"]


def test_long_names_can_make_a_fabric_too_large_to_store(discover):
    hosts = f"Nodes={'n' * 240}[1-1500]"
    result = discover("\n".join(f"SwitchName={'s' * 200}{rail} {hosts}" for rail in range(3)), *FLAGS)
    assert "merging leaves 1,500 links and 1 switches" in result.err


def test_what_cannot_be_merged_is_refused(discover):
    assert "still leaves 16,385 links" in refusal(discover("SwitchName=s Nodes=n[0-16384]", *FLAGS))


@pytest.mark.parametrize("form", FORMATS)
def test_every_format_gives_the_same_fabric_up_to_the_limit(discover, monkeypatch, form):
    cables = [*((f"gpu{host}", f"leaf{rail}") for host in range(5) for rail in range(4)), ("leaf0", "spine0")]
    flags = (*FLAGS, *(["--hosts=gpu*"] if form == "sndlib" else []))
    monkeypatch.setattr(limits, "MAX_CABLES", 25)
    assert links(discover(FORMATS[form](cables), *flags)) == sorted(f"{a} {b} 400G" for a, b in cables)
    cables += [(f"leaf{rail}", f"spine{spine}") for rail in range(4) for spine in (1, 2)]
    assert "there are more than 25 " in refusal(discover(FORMATS[form](cables), *flags))


@pytest.mark.parametrize(
    "source",
    [
        "SwitchName=s Nodes=" + "[0-999]" * 1000,
        "graph { {" + " ".join(map(str, range(2000))) + "} -- {" + " ".join(map(str, range(2000))) + "} }",
        "<graphml>" + "<a/>" * limits.MAX_ITEMS,
        "topology:" + "\n- a" * (limits.MAX_YAML_ITEMS + 1),
    ],
    ids=["host list", "subgraphs", "XML", "YAML"],
)
def test_a_file_is_measured_before_it_is_expanded(discover, source):
    assert "limit of" in refusal(discover(source, *FLAGS))


def test_running_out_of_memory_is_an_error_like_any_other(discover, monkeypatch):
    def exhausted(_):
        raise MemoryError

    monkeypatch.setattr(sources, "read_text", exhausted)
    assert "not enough memory" in refusal(discover(""))
