"""Renders a report as one HTML page. Its policy lets the browser run only the page's own script, and load nothing."""

from base64 import b64encode
from datetime import UTC, datetime
from hashlib import sha256
from importlib.metadata import version
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from graphmap.report.content import Report
from graphmap.report.network import network_data

SCRIPTS = ("elements.js", "table.js", "map.js", "main.js")
"""They are joined into one module, in this order."""


def render(report: Report) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    style, script = _read("report.css"), "\n".join(map(_read, SCRIPTS))
    allowed = f"style-src {_digest(style)}; script-src {_digest(script)}; img-src data:"
    return environment.from_string(_read("report.html")).render(
        report=report,
        network=network_data(report),
        tables=[table._asdict() for table in report.tables if table.rows],
        policy=f"default-src 'none'; base-uri 'none'; form-action 'none'; {allowed}",
        style=style,
        script=script,
        date=f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        version=version("graphmap"),
    )


def _read(name: str) -> str:
    return (files("graphmap.report") / "page" / name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"
