"""LLDP neighbours, from one file or from a file for each host."""

import json

import pytest

from tests.cli.running import graphmap
from tests.discover.results import FLAGS, links, refusal, sample, switches


def entry(interface, name, chassis="01", mau="25GbaseCR", role="Bridge", system=""):
    about = {"id": {"type": "mac", "value": chassis}, "descr": system, "capability": {"type": role, "enabled": True}}
    return {interface: {"via": "LLDP", "chassis": {name: about}, "port": {"auto-negotiation": {"current": mau}}}}


def output(*entries):
    return {"lldp": {"interface": entries[0] if len(entries) == 1 else entries} if entries else {}}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "gpu1.json").write_text(json.dumps(output(entry("eth0", "a"), entry("eth1", "a"))))
    (tmp_path / "gpu2.example.com.json").write_text(json.dumps(output(entry("eth0", "b", "02", "2p5GbaseT"))))
    return tmp_path


def test_hosts_and_switches_report_the_same_cable(discover):
    result = discover(sample("neighbours.json"), *FLAGS)
    assert links(result) == ["020000000002 gpu1 25G", "gpu1 r1 100G", "gpu2 r1 10G"]
    assert switches(result) == ["020000000002", "r1"]


def test_each_file_is_named_after_its_host(folder):
    expected = ["a core 100G", "a gpu1 25G", "a gpu1 25G", "b core 100G", "b gpu2.example.com 2.5G"]
    assert links(graphmap("discover", folder, "--uplink=100G")) == expected
    assert links(graphmap("discover", *folder.iterdir(), "--uplink=100G")) == expected


def test_one_bad_file_does_not_stop_the_others(folder):
    (folder / "gpu2.example.com.json").write_text("bash: lldpctl: command not found")
    (folder / "gpu3.json").write_text("")
    (folder / "gpu4.json").write_text(json.dumps(output()))
    result = graphmap("discover", folder)
    assert links(result) == ["a gpu1 25G", "a gpu1 25G"]
    assert [
        name for name in ("gpu2.example.com.json", "gpu3.json", "no neighbours: gpu4") if name not in result.err
    ] == []


def test_a_host_can_name_itself(discover):
    parts = [({"local-chassis": {"chassis": {host: {"id": "x"}}}}, output(entry("eth0", "a"))) for host in ("n1", "n2")]
    assert links(discover("\n".join(json.dumps(each) for pair in parts for each in pair))) == ["a n1 25G", "a n2 25G"]


def test_an_interface_has_one_cable(discover):
    guest = entry("eth0", "guest", "09", role="Station", system="Linux")
    result = discover(json.dumps({"n1": output(guest, entry("eth0", "a"), entry("eth0.100", "a"))}))
    assert links(result) == ["a n1 25G"]
    assert "several neighbours keep one, a switch if there is any: n1 eth0" in result.err


def test_switches_with_one_name_are_told_apart_by_their_chassis(discover):
    source = json.dumps({"n1": output(entry("eth0", "sonic", "0a"), entry("eth1", "sonic", "0b"))})
    assert switches(discover(source)) == ["sonic-0a", "sonic-0b"]


def test_devices_may_differ_only_in_their_domain(discover):
    hosts = {f"n1.{site}": output(entry("eth0", f"leaf.{site}", site)) for site in "ab"}
    assert links(discover(json.dumps(hosts | {"leaf.a": output(entry("swp9", "leaf.b", "b"))}))) == [
        "leaf.a leaf.b 25G",
        "leaf.a n1.a 25G",
        "leaf.b n1.b 25G",
    ]


def test_outputs_that_name_no_host_are_refused(discover):
    source = json.dumps(output(entry("eth0", "a")))
    assert "source:2: lldpctl does not say whose neighbours these are" in refusal(discover(f"{source}\n{source}"))


def test_other_sources_come_in_one_file(tmp_path):
    for name in ("a.dot", "b.dot"):
        (tmp_path / name).write_text("graph { a -- b }")
    assert "only LLDP neighbours come in several files" in refusal(graphmap("discover", *tmp_path.iterdir()))


@pytest.mark.parametrize(
    ("mau", "speed"),
    [
        ("2p5GigT - 2.5GBASE-T Four-pair twisted-pair balanced copper cabling PHY", "2.5G"),
        ("5GigT - 5GBASE-T Four-pair twisted-pair balanced copper cabling PHY", "5G"),
        ("10GigBaseT - Four-pair Category 6A or better, full duplex mode only", "10G"),
        ("1000BaseTFD - Four-pair Category 5 UTP, full duplex mode", "1G"),
    ],
)
def test_lldpds_names_for_speeds(tmp_path, mau, speed):
    (tmp_path / "gpu1.json").write_text(json.dumps(output(entry("eth0", "a", mau=mau))))
    assert links(graphmap("discover", tmp_path)) == [f"a gpu1 {speed}"]
