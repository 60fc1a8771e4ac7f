"""A report to hand on: one HTML file that works offline.

`assessment` and `plan` give its content, and `rendering` fills the template in `page/` with that.
"""

from pathlib import Path

from graphmap.files.destination import check_writable, writing
from graphmap.report.content import Report


def check_report(path: Path) -> None:
    """Checks the file's name and folder, so that the user does not find out only after the long work."""
    check_writable("--html", path, (".html", ".htm"))


def write_report(report: Report, path: Path) -> None:
    from graphmap.report.rendering import render  # Jinja and NetworkX are slow to import.

    page = render(report).encode(errors="backslashreplace")
    with writing("--html", path):
        path.write_bytes(page)
