"""How the time and memory of `graphmap assess` grow from 500 nodes and 5,000 pods to ten times that.

    python -m benchmarks.assess                      # the table; it fails past a minute, 1 GB, or 15 times the time
    python -m benchmarks.assess SHAPE NODES > FILE   # one of its clusters

Applications of 10 services have their pods on random nodes, ten to a node.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.growth import measure
from hack.quality.scenarios import as_yaml
from hack.samples.running import cluster

SHAPES = {
    "graphs": "written graphs, racks in zones",
    "fabric": "written graphs, leaves under 8 spines",
    "deployments": "Deployments with anti-affinity or spread, racks in zones",
}
NODES = (40, 500, 5000)
"""The sizes of the clusters. The run on the smallest only compiles the kernels."""
MOST_SECONDS, MOST_MEGABYTES, MOST_GROWTH = 60, 1024, 15


def main() -> None:
    print("| cluster | 500 nodes | 5,000 nodes | ratio | MB |\n|---|---|---|---|---|")
    missed = []
    with tempfile.TemporaryDirectory() as folder:
        for shape, words in SHAPES.items():
            runs = []
            for nodes in NODES:
                with (file := Path(folder, "cluster.yaml")).open("w") as out:
                    # In another process: a child's peak memory starts from its parent's.
                    subprocess.run(
                        [sys.executable, "-m", "benchmarks.assess", shape, str(nodes)], stdout=out, check=True
                    )
                runs.append(measure("assess", file, "-o", "json"))
            (small, _), (large, megabytes) = runs[1:]
            print(f"| {words} | {small:.1f} s | {large:.1f} s | {large / small:.1f} | {megabytes:.0f} |", flush=True)
            missed += [shape] * (large > MOST_SECONDS or megabytes > MOST_MEGABYTES or large > MOST_GROWTH * small)
    if missed:
        sys.exit(f"too slow or too large: {', '.join(missed)}")


if __name__ == "__main__":
    if sys.argv[1:]:
        print(as_yaml(list(cluster(sys.argv[1], int(sys.argv[2])))))
    else:
        main()
