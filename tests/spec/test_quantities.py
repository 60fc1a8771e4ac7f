import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graphmap.errors import InvalidInput
from graphmap.spec import quantities
from graphmap.spec.quantities import parse_bandwidth, parse_duration, parse_quantity


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.5G", 1.5e9),
        ("1e9", 1e9),
        ("1E3", 1000),
        ("1E", 1e18),
        ("1e99", 2.0**63),
        ("2Ei", 2.0**61),
        ("100Mi", 100 * 2**20),
        ("7910m", 7.91),
        ("250u", 0.00025),
        ("+.5k", 500),
        ("5.", 5),
        (0.5, 0.5),
        (1e-7, 1e-7),
        (3, 3),
    ],
)
def test_every_form_of_quantity(text, value):
    assert parse_quantity(text) == value


@pytest.mark.parametrize(
    ("text", "seconds"), [("90m", 5400), ("1h30m", 5400), ("1.5h", 5400), ("2d", 172_800), ("1m500ms", 60.5)]
)
def test_durations(text, seconds):
    assert parse_duration(text) == seconds


@pytest.mark.parametrize(
    ("text", "fix"),
    [("10 Gbit/s", "write 10G"), ("10g", "write 10G"), ("100mbps", "write 100M"), ("1GiB", "or 8Gi if bytes")],
)
def test_a_bandwidth_with_a_unit_gets_its_fix(text, fix):
    with pytest.raises(InvalidInput, match=fix):
        parse_bandwidth(text)


@settings(derandomize=True, deadline=None, max_examples=50)
@given(
    st.from_regex(quantities.POSITIVE_QUANTITY, fullmatch=True, alphabet=st.characters(codec="ascii")).filter(
        lambda text: len(text) <= 32
    )
)
def test_whatever_the_schema_lets_through_is_finite_and_positive(text):
    assert 0 < quantities.parse_positive_quantity(text) < float("inf")
