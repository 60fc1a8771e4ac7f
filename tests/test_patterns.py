"""Regular expressions mean the same on every Python that the package accepts."""

import ast
import re

from hack.programs import ROOT

POSSESSIVE_GROUP = re.compile(r"(?<!\\)\)(?:[*+?]|\{[0-9,]+\})\+")


def test_every_possessive_group_ends_in_an_alternative_that_never_matches():
    """Before Python 3.11.5, `(?:a|-(?=b))++` takes "a-" from "a--". `(?:a|-(?=b)|(?!))++` takes only "a"."""
    endings = [
        (f"{file.relative_to(ROOT)}:{node.lineno}", node.value[: found.start()])
        for folder in ("graphmap", "operator")
        for file in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text()))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
        for found in POSSESSIVE_GROUP.finditer(node.value)
    ]
    assert endings
    assert [place for place, before in endings if not before.endswith("|(?!)")] == []
