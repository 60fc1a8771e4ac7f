"""The substrates, and the printing, that the benchmarks of the paper's algorithms share."""

from collections.abc import Iterable, Sequence
from itertools import product

from graphmap.model.substrate import Substrate

G = 1e9


def racked(zones: int, racks: int, hosts: int, slots: int = 2) -> Substrate:
    """A tree of zones and racks. A node takes `slots` pods of one cpu."""
    nodes = {f"z{z}-r{r}-n{h}": f"z{z}-r{r}" for z, r, h in product(range(zones), range(racks), range(hosts))}
    links = [(node, rack, 200 * G) for node, rack in nodes.items()]
    links += [(f"z{z}-r{r}", f"z{z}", 20 * hosts * G) for z, r in product(range(zones), range(racks))]
    links += [(f"z{z}", "core", 3 * racks * hosts * G) for z in range(zones)]
    return Substrate({node: {"cpu": slots} for node in nodes}, links)


def fat_tree(arity: int, slots: int = 2) -> Substrate:
    """A fat tree of arity³ / 4 nodes, heavily oversubscribed, with pinned paths."""
    links, nodes = [], []
    for pod, a, b in product(range(arity), range(arity // 2), range(arity // 2)):
        nodes.append(f"p{pod}-e{a}-n{b}")
        edge, aggregation = f"edge-{pod}-{a}", f"agg-{pod}-{b}"
        links += [(nodes[-1], edge, 40 * G), (edge, aggregation, 2.5 * G), (aggregation, f"core-{b}-{a}", G)]
    return Substrate({node: {"cpu": slots} for node in nodes}, links, routing="Pinned")


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table, each row as soon as it is measured."""
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()


def duration(seconds: float) -> str:
    return f"{seconds * 1e3:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"
