"""How long the report of `graphmap assess --html` takes to open at 5,000 nodes and 50,000 pods.

    python -m benchmarks.report      # the table; it fails past 3 s

The clusters are those of `benchmarks.assess`. Each report is opened five times, each time in a new headless Chromium.
The time runs from the start of the navigation until a frame with the map and the tables has been painted.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.assess import SHAPES
from benchmarks.growth import measure
from hack.browser import start_browser

NODES, OPENINGS, MOST_SECONDS = 5000, 5, 3
_AFTER_A_FRAME = "requestAnimationFrame(() => setTimeout(() => arguments[0](performance.now() / 1000)))"


def opening(report: Path) -> tuple[float, int]:
    """Returns the seconds that the report takes to open, and the number of its elements."""
    with tempfile.TemporaryDirectory() as profile, start_browser(Path(profile)) as browser:
        browser.get(report.as_uri())
        seconds = browser.execute_async_script(_AFTER_A_FRAME)
        for part in ("[role=option]", "[aria-label=Links] td"):
            browser.find_element("css selector", part)
        return seconds, browser.execute_script("return document.querySelectorAll('*').length")


def main() -> None:
    print(f"| cluster | file | elements | opens in, slowest of {OPENINGS} |\n|---|---|---|---|")
    missed = []
    with tempfile.TemporaryDirectory() as folder:
        cluster, report = Path(folder, "cluster.yaml"), Path(folder, "report.html")
        for shape, words in SHAPES.items():
            with cluster.open("w") as out:
                subprocess.run([sys.executable, "-m", "benchmarks.assess", shape, str(NODES)], stdout=out, check=True)
            measure("assess", cluster, "--html", report)
            seconds, elements = max(opening(report) for _ in range(OPENINGS))
            print(f"| {words} | {report.stat().st_size / 1e6:.1f} MB | {elements:,} | {seconds:.1f} s |", flush=True)
            missed += [shape] * (seconds > MOST_SECONDS)
    if missed:
        sys.exit(f"too slow: {', '.join(missed)}")


if __name__ == "__main__":
    main()
