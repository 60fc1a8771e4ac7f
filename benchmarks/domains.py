"""The time to place a job in topology domains on 5,000 nodes: `python -m benchmarks.domains`.

The nodes have 4 GPUs each, in racks of 18 that are NVLink domains, and 16 racks to a block. Other pods take one node in
every other rack. A pod fills a node. The time is that of the planner, from the graph's pods to its placement.
"""

import statistics
from collections.abc import Mapping

from benchmarks.cluster import print_row
from graphmap.cluster.nodes import read_node
from graphmap.cluster.pods import read_pod
from graphmap.files.arrivals import with_sources
from graphmap.files.inference import Inference
from graphmap.files.manifests import Manifests, Other
from graphmap.planning.simulation import PlanOptions, PlanRow, plan_online
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import Snapshot
from graphmap.spec.names import CLIQUE_LABEL
from graphmap.spec.substrate import SubstrateSpec
from graphmap.warm import warm_kernels
from hack import manifests

NODES, RACK_SIZE, BLOCK_RACKS, RUNS = 5_000, 18, 16, 5
RACK, BLOCK, GPUS = "example.com/rack", "example.com/block", {"nvidia.com/gpu": "4"}
CASES = [
    (1_152, "within", f"{CLIQUE_LABEL}=18"),
    (1_152, "within", f"{BLOCK}=144,{CLIQUE_LABEL}=18"),
    (1_152, "parallelism", "tp=2,ep=8"),
    (1_152, "duration", "1h"),
    (2_880, "within", f"{CLIQUE_LABEL}=18"),
]


def plan(ranks: int, annotations: Mapping[str, str]) -> PlanRow:
    job = manifests.indexed_job("train", ranks, GPUS)
    job["metadata"]["annotations"] = dict(annotations)
    tiers = [{"label": BLOCK, "uplink": "100T"}, {"label": RACK, "uplink": "14400G"}]
    files = Manifests(substrate=SubstrateSpec.parse({"nodeBandwidth": "1600G", "tiers": tiers}))
    files.others.append(Other(job, "the job", 1))
    for number in range(NODES):
        rack = number // RACK_SIZE
        labels = {RACK: f"r{rack}", CLIQUE_LABEL: f"c{rack}", BLOCK: f"b{rack // BLOCK_RACKS}"}
        files.nodes.append(read_node(manifests.node(f"n{number:04}", labels, GPUS)))
        if number % (2 * RACK_SIZE) == 0:
            files.pods.append(read_pod(manifests.pod(f"other-{number}", GPUS, nodeName=f"n{number:04}")))
    files = with_sources(files, Inference(files, "default"))
    return plan_online(Situation(files, Snapshot()), files.graphs, PlanOptions()).rows[0]


def main() -> None:
    warm_kernels()
    print_row(["ranks", "annotation", "result", "median", "slowest"], heading=True)
    for ranks, name, text in CASES:
        outcomes = [plan(ranks, {f"graphmap.io/{name}": text}).outcome for _ in range(RUNS)]
        seconds, solution = [each.seconds for each in outcomes], outcomes[0].solution
        racks = {int(node[1:]) // RACK_SIZE for node in solution.mapping.nodes.values()} if solution else ()
        times = (f"{each:.2f} s" for each in (statistics.median(seconds), max(seconds)))
        print_row([f"{ranks:,}", f"`{name}: {text}`", f"{len(racks)} racks" if solution else "refused", *times])


if __name__ == "__main__":
    main()
