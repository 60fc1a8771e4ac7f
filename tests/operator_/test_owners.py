"""Each piece of the operator's state is changed only by the module that declares it."""

import ast
import re
from pathlib import Path

import pytest

import graphmap_operator
from graphmap_operator.queue import WaitingQueue

ROOT = Path(graphmap_operator.__file__).parent
LAYERS = ("cache", "queue", "controllers", "scheduler", "binding", "extender")
CHANGING = {"add", "append", "clear", "discard", "extend", "pop", "put", "remove", "setdefault", "update"}
CONTAINERS = {
    "slots",
    "vacant",
    "keys",
    "managed",
    "by_graph",
    "by_source",
    "by_namespace",
    "services",
    "unmanaged",
    "daemons",
    "nodes",
    "objects",
    "holdings",
    "promised",
}
"""The public attributes that are plain dicts or sets. Others have methods of those names that are theirs to call."""


def foreign_writes(source):
    """The attributes that the code sets, or changes in place, and that none of its own classes declares."""
    nodes = list(ast.walk(ast.parse(source)))
    own = {each.target.id for node in nodes if isinstance(node, ast.ClassDef) for each in fields_of(node)}
    changed = [node for node in nodes if isinstance(node, ast.Attribute) and not isinstance(node.ctx, ast.Load)]
    inside = [node.value for node in nodes if isinstance(node, ast.Subscript) and not isinstance(node.ctx, ast.Load)]
    inside += [node.value for node in nodes if isinstance(node, ast.Attribute) and node.attr in CHANGING]
    changed += [node for node in inside if isinstance(node, ast.Attribute) and node.attr in CONTAINERS]
    return [ast.unparse(node) for node in changed if ast.unparse(node.value) != "self" and node.attr not in own]


def fields_of(definition):
    return [each for each in definition.body if isinstance(each, ast.AnnAssign)]


@pytest.mark.parametrize("code", ["info.lifecycle = 1", "del info.slots[a]", "self._queue.keys.discard(a)"])
def test_such_a_write_is_found(code):
    assert len(foreign_writes(code)) == 1


def modules_with(pattern):
    return {str(path.relative_to(ROOT)) for path in ROOT.rglob("*.py") if re.search(pattern, path.read_text())}


def test_only_the_cache_applies_lifecycle_transitions():
    assert modules_with(r"\bLifecycle\b") == {"cache/cache.py", "cache/lifecycle.py", "cache/workloads.py"}


def test_only_the_scheduling_cycle_changes_the_waiting_queue():
    """Every method that returns nothing changes the queue, and so do `turns` and `record`."""
    methods = {name: each for name, each in vars(WaitingQueue).items() if callable(each) and name[0] != "_"}
    changing = ["turns", "record", *(name for name, each in methods.items() if each.__annotations__["return"] is None)]

    assert {"update", "hold", "room_freed"} < set(changing)
    assert modules_with(rf"waiting\.({'|'.join(changing)})\b") == {"scheduler/cycle.py"}


def test_nothing_calls_back_into_the_workload_controller():
    assert modules_with(r"\bWorkloadController\b") == {"controllers/workload.py", "leader.py"}


def test_no_module_changes_what_another_declares():
    modules = [path for layer in LAYERS for path in (ROOT / layer).glob("*.py")]

    assert len(modules) > len(LAYERS)
    assert {path.name: found for path in modules if (found := foreign_writes(path.read_text()))} == {}
