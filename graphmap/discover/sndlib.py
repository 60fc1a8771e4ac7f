"""SNDlib's XML networks. A link's speed is its installed capacity; the modules that could be added do not count."""

from xml.etree.ElementTree import Element

from graphmap.discover.graphs import WiringBuilder, read_attributes
from graphmap.discover.limits import check_count
from graphmap.discover.wiring import Wiring
from graphmap.errors import InvalidInput

_SPEED_KEYS = {"BITSPERSEC": "bw_bps", "KBITPERSEC": "bw_kbps", "MBITPERSEC": "bw_mbps", "GBITPERSEC": "bw_gbps"}


def read_sndlib(root: Element) -> Wiring:
    if (structure := root.find("networkStructure")) is None:
        raise InvalidInput("not an SNDlib network: <network> has no <networkStructure>")
    graph, uninstalled = WiringBuilder(), 0
    speed_key = _SPEED_KEYS.get(root.findtext("meta/unit", "").strip().upper(), "bw")
    links = structure.findall("links/link")
    check_count(len(links), "links")
    for node in structure.iterfind("nodes/node"):
        graph.add_vertex(node.get("id", "").strip(), {})
    for number, link in enumerate(links, 1):
        a, b = (link.findtext(end, "").strip() for end in ("source", "target"))
        for end in (a, b):
            if not end or end not in graph.vertices:
                raise InvalidInput(f"link {link.get('id', number)}: its end {end!r} is not among the <nodes>; add it")
        capacity = link.findtext("preInstalledModule/capacity", "")
        uninstalled += not capacity
        # Some networks list each link once in each direction.
        graph.add_edge(a, b, read_attributes([(speed_key, capacity)]), directed=True)
    if uninstalled:
        graph.notes.append(
            f"the file installs no capacity on {uninstalled:,} of its {len(links):,} links;"
            " the modules that could be added are not used"
        )
    wiring = graph.wiring()
    wiring.hosts, wiring.rule, wiring.guessed = set(wiring.names), "all sites", True
    return wiring
