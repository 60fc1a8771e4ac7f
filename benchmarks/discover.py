"""How the time of `graphmap discover` grows with a fabric, in each format, and how soon it refuses a huge one.

python -m benchmarks.discover [FORMAT...]

Every run has a cap of 1 GB on its address space. Times are CPU seconds of the whole command.
"""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from hack.samples.fabrics import FORMATS, rail_fabric

MEMORY_CAP = 10**9
SIZES = (1_000, 2_000, 4_000)
TOO_MANY_HOSTS = 12_500
"""A fabric of this many hosts has 300,000 cables, which `discover` refuses."""


def measure(form: str, hosts: int, expected_status: int) -> tuple[float, float]:
    """The CPU seconds and peak megabytes of one run."""
    with tempfile.NamedTemporaryFile() as file:
        if not (writer := os.fork()):  # In another process, since a child's peak memory starts from its parent's.
            Path(file.name).write_text(FORMATS[form](rail_fabric(hosts)))
            os._exit(0)
        os.waitpid(writer, 0)
        flags = ["--node-bandwidth=400G", "--uplink=400G", *(["--hosts=gpu*"] if form == "sndlib" else [])]
        process = subprocess.Popen(
            [str(Path(sys.executable).with_name("graphmap")), "discover", file.name, *flags],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP)),
        )
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) != expected_status:
        sys.exit(f"{form} with {hosts:,} hosts ended with status {os.waitstatus_to_exitcode(status)}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> None:
    sizes = " | ".join(f"{hosts:,} hosts" for hosts in SIZES)
    print(f"| format | {sizes} | last ÷ middle | refusing 300,000 cables | peak MB |\n{'|---' * (len(SIZES) + 4)}|")
    for form in sys.argv[1:] or FORMATS:
        runs = [measure(form, hosts, 0) for hosts in SIZES]
        refusal = measure(form, TOO_MANY_HOSTS, 2)
        times = " | ".join(f"{seconds:.1f} s" for seconds, _ in runs)
        peak = max(megabytes for _, megabytes in (*runs, refusal))
        print(f"| {form} | {times} | {runs[2][0] / runs[1][0]:.1f} | {refusal[0]:.1f} s | {peak:.0f} |", flush=True)


if __name__ == "__main__":
    main()
