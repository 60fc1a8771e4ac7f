"""The operator's steps without a cluster: graphs arrive in a situation, are placed, and end.

A simulation decides nothing itself. Like the operator, it compares a graph with its pods (`allocate`), asks for a
placement (`find_placement`), and counts the answer (`Usage`). It only adds a clock, and the pods that a controller
would create.
"""

import math
from collections import abc, defaultdict
from dataclasses import dataclass, replace
from itertools import groupby

from graphmap.cluster.allocation import Allocation, History, allocate, in_force_and_edit
from graphmap.cluster.pods import PodRecord, node_loads
from graphmap.cluster.workloads import Graph
from graphmap.compiled import start_runtime
from graphmap.errors import GraphMapError
from graphmap.files.manifests import Arriving
from graphmap.measured import Figures
from graphmap.measured.graphs import GraphTraffic
from graphmap.model.ledger import Holder, HolderKind, Ledger
from graphmap.model.loads import Loads, link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.online.place import Arrival, Policy
from graphmap.online.replay import Outcome, Progress, highest
from graphmap.oracles.problem import Guarantee, Solution
from graphmap.planning.held_room import HeldRoom, with_held_room
from graphmap.planning.measurement import loads_in, located, peer_loads, with_background
from graphmap.planning.placing import PlacementRequest, PlacementResult, Scope, arrival_for, find_placement
from graphmap.planning.priorities import lowest_waiting_priority
from graphmap.planning.situation import Situation
from graphmap.planning.usage import PlacedLoads, Usage
from graphmap.spec.conditions import Condition, Reason
from graphmap.spec.names import split_slot
from graphmap.spec.placement import as_counted, link_loads_of, mapping_of, probed_mapping, workload_of
from graphmap.spec.status import Placement
from graphmap.spec.workload import Component, WorkloadGraphSpec

ADOPTED = Solution(
    Mapping({}), "pack", Guarantee.EXACT, 0.0, "all of its pods are bound already, and stay where they are"
)


@dataclass(frozen=True)
class PlanOptions:
    oracle: str | None = None
    """Takes the place of each graph's own oracle."""
    seed: int = 0
    progress: Progress | None = None
    figures: Figures | None = None


@dataclass(frozen=True)
class PlanRow:
    graph: Graph
    arrival: Arrival
    outcome: Outcome

    @property
    def waiting(self) -> list[str]:
        """The slots that get no node. In a graph that is placed, only pods beyond its gang can be among them."""
        nodes = self.outcome.solution.mapping.nodes if self.outcome.solution else {}
        return [pod.name for pod in self.arrival.workload.pods if pod.name not in nodes]


@dataclass(frozen=True)
class PlanReport:
    substrate: Substrate
    rows: list[PlanRow]
    before: Loads
    """The loads before anything arrives."""
    peak: Loads
    """Each element's highest load over time."""
    lower_bound: float | None = None


def plan_online(situation: Situation, arriving: abc.Sequence[Arriving], options: PlanOptions) -> PlanReport:
    """Place each graph as it arrives. Pods that run stay, and a graph that is placed already is an edit of it."""
    start_runtime()
    simulation = Simulation(situation, [each.graph for each in arriving], options)
    before = peak = simulation.usage.ledger.total()
    rows: dict[int, PlanRow] = {}
    for time, number, components in arrival_steps(arriving):
        simulation.advance_to(time)
        rows[number] = simulation.arrive(arriving[number].graph, components, rows.get(number))
        peak = highest(peak, simulation.usage.ledger.total())
        if options.progress:
            options.progress(len(rows), len(arriving))
    return PlanReport(situation.substrate, [rows[number] for number in sorted(rows)], before, peak)


def arrival_steps(arriving: abc.Sequence[Arriving]) -> abc.Iterator[tuple[float, int, set[str]]]:
    """Yields each arrival in order: its time, the graph's number, and the components whose pods come."""
    steps = sorted(
        (each.time, each.positions.get(component.name, each.position), number, component.name)
        for number, each in enumerate(arriving)
        for component in each.graph.spec.components
    )
    for (time, number), own in groupby(steps, lambda step: (step[0], step[2])):
        yield time, number, {step[3] for step in own}


class Simulation:
    """What the operator's cache would hold: at first a situation's graphs and pods, and then what has arrived."""

    def __init__(self, situation: Situation, arriving: abc.Sequence[Graph], options: PlanOptions) -> None:
        self._situation, self._options, self._now = situation, options, situation.time
        self.usage = Usage(situation.substrate)
        self.policy = Policy(situation.spec.max_congestion, situation.spec.node_weight, seed=options.seed)
        self.allocations: dict[str, Allocation[PodRecord]] = {}
        self._traffic: dict[str, GraphTraffic] = {}
        """By graph key: the traffic of its last request."""
        self._arriving = {graph.key: graph for graph in arriving}
        self._histories = {
            key: History(stored.placement, stored.status.whole, moving=True) for key, stored in situation.stored.items()
        }
        self._pods = defaultdict[str, list[PodRecord]](list)
        """By graph key. The pods of an arriving graph that have no node come when their component does."""
        for pod in situation.pods.values():
            if pod.node or pod.graph_key not in self._arriving:
                self._pods[pod.graph_key].append(pod)
        self.usage.ledger.hold(
            Holder(kind=HolderKind.UNMANAGED), node_loads(situation.substrate, self._pods.pop("", ()))
        )
        for key, pods in self._pods.items():  # Bound pods are facts, so all count before any reservation is checked.
            self.usage.count_graph(key, None, pods, None)

        graphs = {key: stored.graph for key, stored in situation.stored.items()} | self._arriving
        present = [graph for key, graph in graphs.items() if key in self._pods or key in situation.placements]
        measured = options.figures and loads_in(situation, options.figures, (located(situation, g) for g in present))
        self.usage.count_unreserved("", measured.background if measured else None)
        for graph in present:
            self._count(graph)

    def advance_to(self, time: float) -> set[str]:
        """Set the clock to so many seconds after the situation's time. Returns the graphs whose time is over."""
        self._now = self._situation.time + time
        for key in (ended := {holder.name for holder in self.usage.ledger.ended(self._now)}):
            self.end(key)
        return ended

    def end(self, key: str) -> None:
        self._count_peers(key, None)
        self._histories[key] = History()
        self.usage.count_graph(key, None, (), None)

    def arrive(self, graph: Graph, components: abc.Set[str], earlier: PlanRow | None) -> PlanRow:
        """Place the pods of these components. `earlier` is the graph's row, if other components came before."""
        self.add_pods(graph, components)
        request = self.request_for(graph)
        results, most = [self.solve(request, self.ledger_for(request))], len(Scope.of_all(request).new)
        # The operator too asks again for as long as that places more of the pods.
        while results[-1].solution and self.allocations[graph.key].late and len(results) <= most:
            results.append(self.solve(again := self.request_for(graph), self.ledger_for(again)))
        return self.row_for(graph, request, results, earlier)

    def row_for(
        self, graph: Graph, request: PlacementRequest, results: abc.Sequence[PlacementResult], earlier: PlanRow | None
    ) -> PlanRow:
        """`results` are the answers to the request, and to any that followed it at once."""
        scope = Scope.of_all(request)
        placement, refusal, solution = results[-1].placement, results[0].refusal, None
        is_newest = placement is not None and placement.generation == request.newest.generation
        gained = placement and is_newest and not placement.pods.keys().isdisjoint(scope.new)
        if placement and (gained or refusal is None or (earlier and earlier.outcome.solution)):
            solutions = [*(each.solution for each in results), earlier.outcome.solution if earlier else None]
            solution = replace(next(filter(None, solutions), ADOPTED), mapping=mapping_of(placement))
        seconds = sum(each.seconds for each in results) + (earlier.outcome.seconds if earlier else 0)
        outcome = Outcome(solution, None if solution else _as_error(refusal), seconds)
        return PlanRow(graph, arrival_for(request, scope, self.usage.substrate), outcome)

    def add_pods(self, graph: Graph, components: abc.Set[str]) -> None:
        """Create the pods that these components get from sources and templates, and those beyond `minReplicas`."""
        pods, placement = self._pods[graph.key], self._situation.placements.get(graph.key)
        pods += (pod for pod in self._situation.pods_of(graph.key) if not pod.node and pod.component in components)
        own = (each for each in graph.spec.components if each.name in components)
        if first := {each.name: 0 if each.template else each.gang_size for each in own if _creates_pods(each)}:
            allocation = self.request_for(graph).newest
            for slot, pod in allocation.slots.items():
                component, index = split_slot(slot)
                has_ended = placement is not None and slot in placement.released
                if index >= first.get(component, math.inf) and slot not in allocation.pods and not has_ended:
                    pods.append(self._situation.admitted(replace(pod, name=f"{graph.name}/{slot}", slot=slot)))

    def request_for(self, graph: Graph) -> PlacementRequest:
        """Returns what the operator would ask the solver. A component whose size is unknown needs no room."""
        situation, figures = self._situation, self._options.figures
        if self._options.oracle:
            graph = replace(graph, spec=graph.spec.model_copy(update={"oracle": self._options.oracle}))
        stored, history = situation.stored.get(graph.key), self._histories.setdefault(graph.key, History())
        generation = (stored.generation if stored else 0) + (graph.key in self._arriving)
        view = self.usage.view_for(graph.key, situation.nodes, situation.vicinity, situation.devices)

        def under(spec: WorkloadGraphSpec, generation: int) -> Allocation[PodRecord]:
            pods = self._pods[graph.key]
            return replace(allocate(replace(graph, spec=spec), generation, pods, history, view), unsized=[])

        allocation, edit = in_force_and_edit(graph.spec, generation, history.placement, under)
        assert allocation is not None
        self._histories[graph.key] = replace(history, slots={pod.uid: slot for slot, pod in allocation.pods.items()})
        if figures:
            self._traffic[graph.key] = GraphTraffic(figures, graph, (edit or allocation).pods, None, situation.services)
        traffic = self._with_peers(graph.key)
        placement, whole = history.placement, history.whole
        return PlacementRequest(allocation, edit, placement, whole, situation.nodes, self.policy, self._now, traffic)

    def ledger_for(self, request: PlacementRequest, held: abc.Sequence[HeldRoom] = ()) -> Ledger:
        """Returns the usage with `held`, and what is nominated for others. A preemptor that is placed gives that up."""
        priority, placements = lowest_waiting_priority(request.newest), self._situation.placements
        rooms = [
            room
            for key, room in self._situation.nominated.items()
            if room.is_held_against(priority, request.key) and self._histories[key].placement is placements.get(key)
        ]
        own = peer_loads(self.usage.substrate, self._with_peers(request.key), request.current)
        return with_held_room(with_background(self.usage.ledger, -own), [*held, *rooms], self.policy.max_congestion)

    def assume(self, request: PlacementRequest, placement: Placement | None) -> None:
        """Count the answer to a request as held."""
        self._count_peers(request.key, placement)
        self._histories[request.key] = replace(self._histories[request.key], placement=placement)
        self._count(request.newest.graph)

    def solve(self, request: PlacementRequest, ledger: Ledger) -> PlacementResult:
        """Ask the solver, and count its answer."""
        result = find_placement(request, ledger)
        self.assume(request, result.placement)
        notes = (f"{request.key}: {slot}: {note}" for slot, note in result.unmet.items())
        self._situation.notes += (note for note in notes if note not in self._situation.notes)
        return result

    def _with_peers(self, key: str) -> GraphTraffic | None:
        traffic = self._traffic.get(key)
        return traffic and traffic.beside(self.usage.with_reserved(self._situation.vicinity), self.usage.substrate)

    def _count_peers(self, key: str, placement: Placement | None) -> None:
        """Count a graph's traffic with its peers under a new placement, in place of that under its present one."""
        if traffic := self._with_peers(key):
            present = self._histories[key].placement
            before, after = (peer_loads(self.usage.substrate, traffic, each) for each in (present, placement))
            background = with_background(self.usage.ledger, after - before).held_by(Holder(kind=HolderKind.UNRESERVED))
            self.usage.count_unreserved("", background.link)

    def _count(self, graph: Graph) -> None:
        request, substrate, placed = self.request_for(graph), self.usage.substrate, None
        self.allocations[graph.key] = request.allocation
        stored = self._situation.stored.get(graph.key)
        if placement := request.current:
            workload = as_counted(substrate, placement, workload_of(placement))
            mapping = probed_mapping(placement, stored.status.probes if stored else None)
            expected = link_loads(substrate, request.measured.expected(workload), mapping) if request.measured else None
            placed = PlacedLoads.of(placement, link_loads_of(substrate, placement, workload, mapping), expected)
            placed = placed if placed.end > self._now else placed._replace(end=math.inf)  # It has overrun.
        nomination = stored.status.nomination if stored else None
        self.usage.count_graph(graph.key, request.allocation, self._pods[graph.key], placed, nomination)


def _creates_pods(component: Component) -> bool:
    return component.template is not None or component.gang_size < component.replicas


def _as_error(refusal: Condition | None) -> GraphMapError:
    if refusal is None or refusal.reason == Reason.UNSUPPORTED:
        return GraphMapError(refusal.message if refusal else "none of its pods needs a node")
    return GraphMapError(f"{refusal.reason}: {refusal.message}")
