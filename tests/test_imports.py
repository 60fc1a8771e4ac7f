"""The tests and the benchmarks share code only through `hack`. import-linter checks the layers of the product."""

import ast

import pytest

from hack.programs import ROOT


def packages_imported_by(file):
    nodes = list(ast.walk(ast.parse(file.read_text())))
    modules = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    modules += [node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level]
    return {module.partition(".")[0] for module in modules}


@pytest.mark.parametrize(
    ("folder", "forbidden"), [("tests", {"benchmarks"}), ("benchmarks", {"tests"}), ("hack", {"tests", "benchmarks"})]
)
def test_tests_and_benchmarks_do_not_import_each_other(folder, forbidden):
    imported = {str(file.relative_to(ROOT)): packages_imported_by(file) for file in (ROOT / folder).rglob("*.py")}
    assert any("hack" in packages for packages in imported.values())
    assert [file for file, packages in imported.items() if packages & forbidden] == []
