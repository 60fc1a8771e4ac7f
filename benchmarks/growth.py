"""How the time and memory of `graphmap plan` grow with the cluster, and how fast the command starts.

python -m benchmarks.growth
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from hack.quality.scenarios import as_yaml, large

EXAMPLES = Path(__file__).parent.parent / "deploy" / "examples"


def measure(*arguments: object) -> tuple[float, float]:
    """The wall seconds and peak megabytes of one run of the command."""
    started = time.perf_counter()
    command = [str(Path(sys.executable).with_name("graphmap")), *map(str, arguments)]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def main() -> None:
    # In another process: a child's peak memory starts from its parent's.
    subprocess.run([sys.executable, "-c", "from graphmap.warm import warm_kernels; warm_kernels()"], check=True)
    print("| command | seconds | MB |\n|---|---|---|")
    small = ("plan", EXAMPLES / "leaf-spine", EXAMPLES / "workloads")
    for label, arguments in (("`--help`", ("--help",)), ("`plan`, the examples", small)):
        print("| {} | {:.2f} | {:.0f} |".format(label, *min(measure(*arguments) for _ in range(3))), flush=True)
    with tempfile.TemporaryDirectory() as folder:
        for blocks in (1, 2, 5, 10):
            file = Path(folder, "scenario.yaml")
            file.write_text(as_yaml(large(1, blocks)))
            seconds, megabytes = measure("plan", file, "-o", "json")
            print(f"| `plan`, 250 workloads on {500 * blocks:,} nodes | {seconds:.1f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main()
