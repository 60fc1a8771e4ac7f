"""Reports on their way through a Lease."""

import re
import time

import pytest

from graphmap.spec.agent import REPORT_ANNOTATION, Gaps, Report, lease_name
from graphmap_operator.agent.reporter import LEASE_SECONDS, lease_of
from graphmap_operator.pinning.reports import Reports

REPORT = Report(device="leaf", down=("a-spine",))
LONG_AGO = "2001-01-01T00:00:00.000000Z"


@pytest.fixture
def changes():
    return []


@pytest.fixture
def reports(changes):
    return Reports(None, "graphmap", lambda: changes.append(None))


def renewed_at(moment):
    lease = lease_of(REPORT)
    lease["spec"]["renewTime"] = moment
    return lease


def test_a_report_counts_until_its_lease_runs_out_and_renewals_are_no_news(reports, changes):
    reports.seen(lease_of(REPORT))
    reports.seen(lease_of(REPORT))
    reports.expire(time.monotonic())
    assert (reports.current, reports.down_links, len(changes)) == ({"leaf": REPORT}, {("a-spine", "leaf")}, 1)

    reports.expire(time.monotonic() + LEASE_SECONDS)
    assert (reports.current, reports.down_links, len(changes)) == ({}, set(), 2)


def test_a_deleted_lease_ends_its_report(reports):
    reports.seen(lease_of(REPORT))
    reports.gone(lease_name("leaf"))
    assert reports.current == {}


def test_an_old_lease_counts_only_once_it_is_seen_to_be_renewed_whatever_the_agents_clock_says(reports):
    reports.seen(renewed_at(LONG_AGO))
    reports.listed.set()
    reports.seen(renewed_at(LONG_AGO))
    assert reports.current == {}

    reports.seen(renewed_at(LONG_AGO.replace("00.0", "10.0")))
    assert reports.current == {"leaf": REPORT}


def test_a_report_of_this_release_and_one_with_later_fields_are_read(reports):
    lease = lease_of(REPORT)
    stored = '{"device":"leaf","placements":{"0a":{"slots":["w-0"],"neighbours":["s"]}},"down":["t"],"later":1}'
    lease["metadata"]["annotations"][REPORT_ANNOTATION] = stored
    reports.seen(lease)
    gaps = Gaps(slots=("w-0",), neighbours=("s",))
    assert reports.current["leaf"] == Report(device="leaf", placements={"0a": gaps}, down=("t",))


@pytest.mark.parametrize(("count", "whole"), [(10_000, True), (30_000, False)])
def test_a_report_fits_its_annotation(count, whole):
    report = Report(device="leaf", placements={f"{number:012x}": Gaps() for number in range(count)})
    text = lease_of(report)["metadata"]["annotations"][REPORT_ANNOTATION]
    assert len(text) < 256 * 1024
    assert (Report.model_validate_json(text) == report) == whole


def test_every_device_has_a_valid_lease_name_of_its_own():
    names = {lease_name(device) for device in ("core/Zone_A", "core/zone-a", "core.zone.a", "é", "x" * 600, "x" * 599)}
    assert len(names) == 6
    assert all(re.fullmatch("[a-z0-9]+(-[a-z0-9]+)*", name) and len(name) <= 253 for name in names)
