import math

import numpy as np
import pytest

from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads
from graphmap.online.potential import growth_of, overlaps, weights
from tests.builders import fabric


def ledger_of(*holdings):
    """Each is a load on link 0, whose capacity is 100, and an end."""
    ledger = Ledger(fabric())
    for key, (amount, end) in enumerate(holdings):
        loads = Loads.zero(ledger.substrate)
        loads.link[0] = amount
        ledger.hold(Holder(str(key)), loads, end)
    return ledger


def beside_an_idle_link(ledger, now, duration):
    found = weights(ledger, growth_of(ledger.substrate, 2.0, 1.0), overlaps(ledger, now, duration))
    return found[0] / found[2]


def test_a_weight_is_the_integral_over_the_stay():
    ledger = ledger_of((50, 12), (25, 15), (10, math.inf))
    integral = 2 * math.exp(2 * 0.85) + 3 * math.exp(2 * 0.35) + 5 * math.exp(2 * 0.1)
    assert beside_an_idle_link(ledger, now=10, duration=10) == pytest.approx(integral / 10)


def test_a_holding_that_has_overrun_counts_as_indefinite():
    assert beside_an_idle_link(ledger_of((50, 5)), now=10, duration=1000) == pytest.approx(math.e)


def test_an_indefinite_newcomer_looks_as_far_as_the_last_known_end():
    ledger = ledger_of((50, 1), (0, 4))
    assert beside_an_idle_link(ledger, now=0, duration=math.inf) == pytest.approx((math.e + 3) / 4)
    assert beside_an_idle_link(ledger_of((50, math.inf)), now=0, duration=math.inf) == pytest.approx(math.e)


def test_no_load_overflows():
    ledger = ledger_of((1e200, 5), (1e30, math.inf))
    with np.errstate(over="raise", invalid="raise"):
        found = weights(ledger, growth_of(ledger.substrate, 2.0, 1.0), overlaps(ledger, 0, 10))
    assert 1 >= found[0] > found[2] > 0
