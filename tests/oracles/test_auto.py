import pytest

from graphmap.errors import InvalidInput, NoPlacement, Unsupported
from graphmap.oracles.registry import solve
from tests.builders import clique, fabric, plain_problem, ring, workload

STAR = workload(5, [(0, leaf) for leaf in range(1, 5)])


@pytest.mark.parametrize(
    ("substrate", "shape", "expected"),
    [
        (fabric(), clique(5), ("clique", "exact")),
        (fabric(), STAR, ("star", "exact")),
        (fabric(spines=2, routing="Pinned"), STAR, ("star", "exact")),
        (fabric(spines=2), STAR, ("search", "heuristic")),
        (fabric(), ring(5), ("search", "heuristic")),
    ],
)
def test_it_takes_an_exact_oracle_where_there_is_one(substrate, shape, expected):
    solution = solve(plain_problem(substrate, shape))
    assert (solution.oracle, solution.guarantee) == expected


def test_a_small_refusal_is_proven():
    with pytest.raises(NoPlacement) as refusal:
        solve(plain_problem(fabric(), ring(6, 6.0)))
    assert refusal.value.proven


def test_an_oracle_that_cannot_take_a_shape_names_one_that_can():
    with pytest.raises(Unsupported, match="use search or auto"):
        solve(plain_problem(fabric(), ring(5)), "clique")


def test_an_unknown_oracle_is_refused():
    with pytest.raises(InvalidInput, match="choose one of auto, star"):
        solve(plain_problem(fabric(), ring(5)), "problem")
