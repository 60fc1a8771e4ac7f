"""A GPU fabric of any size, written in each format that `graphmap discover` reads."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator

Cables = list[tuple[str, str]]

RAILS = 8
HOSTS_IN_GROUP = 32
GROUPS_IN_POD = 4


def rail_fabric(hosts: int) -> Cables:
    """Three levels with no oversubscription. A group of hosts has a leaf for each rail, and a pod has 32 spines."""
    groups = range(-(-hosts // HOSTS_IN_GROUP))
    pods = range(-(-len(groups) // GROUPS_IN_POD))
    ports = range(HOSTS_IN_GROUP)
    return [
        *((f"gpu{host}", f"leaf{host // HOSTS_IN_GROUP}-{rail}") for host in range(hosts) for rail in range(RAILS)),
        *(
            (f"leaf{group}-{rail}", f"spine{group // GROUPS_IN_POD}-{spine}")
            for group in groups
            for rail in range(RAILS)
            for spine in ports
        ),
        *((f"spine{pod}-{spine}", f"core{spine}-{core}") for pod in pods for spine in ports for core in ports),
    ]


def _devices(cables: Cables) -> Iterator[tuple[str, str]]:
    for name in dict.fromkeys(end for cable in cables for end in cable):
        yield name, "host" if name.startswith("gpu") else "switch"


def as_gml(cables: Cables) -> str:
    ids = {name: number for number, (name, _) in enumerate(_devices(cables))}
    nodes = (f'node [ id {ids[name]} label "{name}" type "{role}" ]' for name, role in _devices(cables))
    edges = (f'edge [ source {ids[a]} target {ids[b]} bandwidth "400G" ]' for a, b in cables)
    return "\n".join(["graph [", *nodes, *edges, "]"])


def as_graphml(cables: Cables) -> str:
    keys = '<key id="t" for="node" attr.name="type"/><key id="b" for="edge" attr.name="bandwidth"/>'
    nodes = (f'<node id="{name}"><data key="t">{role}</data></node>' for name, role in _devices(cables))
    edges = (f'<edge source="{a}" target="{b}"><data key="b">400G</data></edge>' for a, b in cables)
    return "\n".join([f"<graphml>{keys}<graph>", *nodes, *edges, "</graph></graphml>"])


def as_sndlib(cables: Cables) -> str:
    module = "<preInstalledModule><capacity>400000</capacity></preInstalledModule>"
    nodes = (f'<node id="{name}"/>' for name, _ in _devices(cables))
    links = (f"<link><source>{a}</source><target>{b}</target>{module}</link>" for a, b in cables)
    head = "<network><meta><unit>MBITPERSEC</unit></meta><networkStructure><nodes>"
    return "\n".join([head, *nodes, "</nodes><links>", *links, "</links></networkStructure></network>"])


def as_dot(cables: Cables) -> str:
    nodes = (f'"{name}" [function="{role}"]' for name, role in _devices(cables))
    edges = (f'"{a}":"p{port}" -- "{b}":"p{port}" [speed="400G"]' for port, (a, b) in enumerate(cables))
    return "\n".join(["graph plan {", *nodes, *edges, "}"])


def as_containerlab(cables: Cables) -> str:
    nodes = (f"    {name}: {{kind: {'linux' if role == 'host' else 'ceos'}}}" for name, role in _devices(cables))
    links = (f'    - endpoints: ["{a}:e{port}", "{b}:e{port}"]' for port, (a, b) in enumerate(cables))
    return "\n".join(["name: lab", "topology:", "  nodes:", *nodes, "  links:", *links])


def as_ibnetdiscover(cables: Cables) -> str:
    ports: dict[str, list[str]] = defaultdict(list)
    descriptions: dict[str, str] = {}
    for number, (a, b) in enumerate(cables):
        is_host = a.startswith("gpu")
        ends = (f"H-{number:016x}" if is_host else f"S-{a}", f"S-{b}")
        descriptions |= {ends[0]: f"{a} mlx5_{number % RAILS}" if is_host else a, ends[1]: b}
        numbers = [len(ports[end]) + 1 for end in ends]
        for own, peer in ((0, 1), (1, 0)):
            comment = f'# "{descriptions[ends[peer]]}" lid 1 4xNDR'
            ports[ends[own]].append(f'[{numbers[own]}]\t"{ends[peer]}"[{numbers[peer]}]\t\t{comment}')
    return "\n\n".join(
        "\n".join([f'{"Ca" if device[0] == "H" else "Switch"}\t64 "{device}"\t\t# "{descriptions[device]}"', *lines])
        for device, lines in ports.items()
    )


def as_lldp(cables: Cables) -> str:
    interfaces = defaultdict(list)
    for port, (a, b) in enumerate(cables):
        chassis = {b: {"id": {"type": "local", "value": b}}}
        speed = {"auto-negotiation": {"current": "400GbaseR"}}
        interfaces[a].append({f"eth{port}": {"chassis": chassis, "port": speed}})
    return json.dumps({device: {"lldp": {"interface": own}} for device, own in interfaces.items()})


def as_slurm(cables: Cables) -> str:
    below = defaultdict(list)
    for a, b in cables:
        below[b].append(a)
    return "\n".join(
        f"SwitchName={name} {'Nodes' if name.startswith('leaf') else 'Switches'}={','.join(children)}"
        for name, children in below.items()
    )


FORMATS: dict[str, Callable[[Cables], str]] = {
    "ibnetdiscover": as_ibnetdiscover,
    "lldp": as_lldp,
    "slurm": as_slurm,
    "containerlab": as_containerlab,
    "dot": as_dot,
    "graphml": as_graphml,
    "gml": as_gml,
    "sndlib": as_sndlib,
}
