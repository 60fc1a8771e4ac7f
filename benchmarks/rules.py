"""GraphMap's rules against the real kube-scheduler's, on many random clusters: `python -m benchmarks.rules [SEED...]`.

`hack.referee` explains the questions. The exit status is 1 if the two disagree on any.
"""

import argparse
import sys
import tempfile
from collections import Counter
from pathlib import Path

from benchmarks.cluster import print_row
from hack.control_plane import ControlPlane
from hack.referee import Referee


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", type=int, nargs="*", default=range(101, 121))
    parser.add_argument("--pods", type=int, default=50, help="for each seed")
    arguments, checked, faults = parser.parse_args(), Counter[str](), list[str]()
    with tempfile.TemporaryDirectory(prefix="graphmap-bench-") as folder, ControlPlane(Path(folder)) as cluster:
        for seed in arguments.seeds:
            verdict = Referee(cluster, cluster.add_namespace(f"seed-{seed}"), seed).run(arguments.pods)
            checked, faults = checked + verdict.checked, faults + verdict.faults
            cluster.kubectl("delete", "nodes", "--all")
    print_row(["question", "asked", "disagreements"], heading=True)
    for question, count in checked.items():
        print_row([question, count, sum(fault.startswith(question) for fault in faults)])
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
