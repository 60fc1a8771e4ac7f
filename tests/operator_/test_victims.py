"""The choice of victims, against a search of all sets that shares no code with it."""

import itertools
import random
from collections import Counter

import pytest

from graphmap.cluster.budgets import Budget, Budgets, read_budget
from graphmap.cluster.pods import node_loads
from graphmap.cluster.selectors import equalities
from graphmap.model.ledger import Holder
from graphmap.planning.preemption import Prospects, choose_victims
from graphmap.planning.priorities import Candidate, Preemptor
from tests.cluster.story import gang
from tests.operator_.builders import Site, member

CPUS = 4


def candidate(site, name, priority, nodes, cpu=1, slot=None, key=None):
    labels = {"app": key or name}
    held = tuple(
        member(f"{name}-{i}", node, cpu=str(cpu), phase="Running", labels=labels) for i, node in enumerate(nodes)
    )
    loads = node_loads(site.substrate, held)
    loads.node[:] += site.ledger.held_by(Holder(key or name)).node
    site.ledger.hold(Holder(key or name), loads)
    return Candidate(key or name, None, priority, held, slot)


def choose(site, candidates, size, cpu=1, budgets=()):
    request = site.request(gang("g", size, "1k", requests={"cpu": str(cpu)}))
    preemptor = Preemptor(99, tuple(request.allocation.gang), is_gang=True)
    choice = choose_victims(request, site.ledger, Prospects(preemptor, candidates, Budgets(budgets)))
    return choice and choice.victims


def budget(app, allowed, name="b"):
    return Budget("default", name, equalities({"app": app}), allowed)


@pytest.mark.parametrize("seed", range(40))
def test_among_a_few_candidates_the_choice_is_the_best(seed):
    draw, site = random.Random(seed), Site(4, CPUS)
    places = draw.sample([f"n{index}" for index in range(4)] * CPUS, 4 * CPUS)
    candidates = [
        candidate(site, f"v{index}", draw.randint(1, 3), [places.pop() for _ in range(draw.randint(1, 3))])
        for index in range(5)
    ]
    site.occupy("others", places[draw.randint(0, 2) :])
    size, cpu = draw.randint(1, 4), draw.randint(1, 3)
    used = site.ledger.total().node[:, site.substrate.resources.index("cpu")]

    def is_enough(victims):
        freed = Counter(pod.node for each in victims for pod in each.held)
        return sum((CPUS - used[index] + freed[f"n{index}"]) // cpu for index in range(4)) >= size

    def cost(victims):
        return [sum(len(each.held) for each in victims if each.priority == level) for level in (3, 2, 1)]

    sets = (each for count in range(6) for each in itertools.combinations(candidates, count))
    best, victims = min(map(cost, filter(is_enough, sets)), default=None), choose(site, candidates, size, cpu)
    assert (None if victims is None else cost(victims)) == best
    assert victims is None or is_enough(victims)


def test_among_many_pods_of_services_it_takes_the_one_that_frees_enough():
    site = Site(50, CPUS)
    small = [candidate(site, f"s{i}", 1, [f"n{i // CPUS}"], slot=f"w-{i}", key="web") for i in range(49 * CPUS)]
    large = candidate(site, "large", 1, ["n49"], cpu=CPUS, slot="db-0", key="web")

    assert choose(site, [*small, large], 1, CPUS) == [large]
    assert len(choose(site, small, 2, CPUS)) == 2 * CPUS


def racks_of(site, sizes, priorities):
    """Jobs of these sizes fill each rack of 16 nodes."""
    nodes = iter(f"n{index}" for index in range(64))
    return [
        candidate(site, f"r{rack}-{size}", priority, list(itertools.islice(nodes, size)))
        for rack in range(4)
        for size, priority in zip(sizes, priorities, strict=True)
    ]


@pytest.mark.parametrize(("size", "jobs", "racks"), [(8, 1, 1), (10, 2, 1), (24, 4, 2)])
def test_among_victims_of_like_cost_it_takes_those_that_free_the_fewest_racks(size, jobs, racks):
    site = Site(64, rack_size=16)
    victims = choose(site, racks_of(site, (2, 6, 8), (1, 1, 1)), size)

    assert sum(len(each.held) for each in victims) == size
    assert (len(victims), len({each.key[:2] for each in victims})) == (jobs, racks)


@pytest.mark.parametrize(("sizes", "priorities"), [((2, 14), (1, 1)), ((2, 6, 8), (1, 2, 2))])
def test_a_better_placement_is_worth_neither_more_victims_nor_a_higher_priority(sizes, priorities):
    site = Site(64, rack_size=16)

    assert sorted(each.key for each in choose(site, racks_of(site, sizes, priorities), 8)) == [
        f"r{rack}-2" for rack in range(4)
    ]


def test_the_victims_together_stay_within_a_budget():
    site = Site(6)
    guarded = [candidate(site, f"a{i}", 1, [f"n{i}"], slot=f"w-{i}", key="a") for i in range(4)]
    free = [candidate(site, f"b{i}", 2, [f"n{i}"], slot=f"w-{i}", key="b") for i in (4, 5)]

    assert sorted(each.key for each in choose(site, guarded + free, 3, budgets=[budget("a", 2)])) == ["a", "a", "b"]
    assert choose(site, guarded + free, 4, budgets=[budget("a", 1)]) is None


def test_budgets_are_read_as_the_eviction_api_reads_them():
    running = member("p", "n0", phase="Running", labels={"app": "a"})

    def read(selector, observed=2):
        metadata, status = {"namespace": "default", "name": "b", "generation": 2}, {"observedGeneration": observed}
        return read_budget({"metadata": metadata, "spec": selector, "status": status | {"disruptionsAllowed": 1}})

    assert not Budgets([read({"selector": {}})]).exceeded_by([running])
    assert Budgets([read({"selector": {}})]).exceeded_by([running, running]), "an empty selector takes all"
    assert not Budgets([read({})]).exceeded_by([running, running]), "a missing one takes none"
    assert Budgets([read({"selector": {}}, observed=1)]).exceeded_by([running]), "its status is out of date"
    assert Budgets([budget("a", 5), budget("a", 5, "c")]).exceeded_by([running]), "two budgets select it"
    assert not Budgets([budget("a", 0)]).exceeded_by([member("p", "n0", labels={"app": "a"})]), "it has not started"
