"""An edit to anything that a kernel is compiled from takes effect in the next process. No other edit recompiles it."""

import json
import os
import subprocess
import sys

import pytest

from graphmap import warm
from hack.programs import ROOT, run

SHARED = """
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from graphmap.compiled import inner, kernel

FACTOR = 2
OFFSET = 10
TABLE = np.array([7])
UNUSED = 0

class Pair(NamedTuple):
    first: int
    second: int

class Kind(IntEnum):
    ONE = 1

class Renamed(NamedTuple):
    value: int

ARGUMENT = Renamed(5)

@inner
def deepest(value):
    return value + 100

@kernel
def middle(value):
    return deepest(value)

@inner
def scale(value):
    '''A docstring.'''
    return value * FACTOR

@inner
def steady(value):
    '''A docstring.'''
    return -value
"""
EXTENSION = """
from numba.extending import intrinsic

def _number():
    return 3

@intrinsic
def built_in(_, value):
    return value(value), lambda context, builder, signature, arguments: context.get_constant(value, _number())
"""
KERNELS = """
import json

from graphmap.compiled import kernel
from sample import shared
from sample.extension import built_in
from sample.shared import TABLE, Kind, Pair, middle, scale, steady

@kernel
def callee(x): return middle(x)
@kernel
def constant(x): return scale(x)
@kernel
def attribute(x): return shared.OFFSET
@kernel
def array(x): return TABLE[0]
@kernel
def member(x): return Kind.ONE.value
@kernel
def field(pair): return pair.first
@kernel
def renamed(argument): return argument.value
@kernel
def extension(x): return built_in(x)
@kernel
def untouched(x): return steady(x)

def main():
    calls = dict.fromkeys([callee, constant, attribute, array, member, extension, untouched], 1)
    calls |= {field: Pair(first=1, second=2), renamed: shared.ARGUMENT}
    results = {each.__name__: int(each(argument)) for each, argument in calls.items()}
    print(json.dumps([results, [each.__name__ for each in calls if each.stats.cache_misses]]))
"""
EDITS = {
    # The kernel: the text that changes in another file, and the result before and after.
    "callee": ("value + 100", "value + 200", 101, 201),
    "constant": ("FACTOR = 2", "FACTOR = 3", 2, 3),
    "attribute": ("OFFSET = 10", "OFFSET = 20", 10, 20),
    "array": ("[7]", "[8]", 7, 8),
    "member": ("ONE = 1", "ONE = 4", 1, 4),
    "field": ("first: int\n    second: int", "second: int\n    first: int", 1, 1),
    "renamed": ("Renamed", "Another", 5, 5),
    "extension": ("return 3", "return 6", 3, 6),
}
HARMLESS = (
    ("UNUSED = 0", "UNUSED = 1"),
    ("A docstring.", "Other words."),
    ("import json", "# A new line\nimport json"),
)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """The results, the kernels that were compiled and the number of cached files, before and after the edits."""
    package = tmp_path_factory.mktemp("kernels") / "sample"
    package.mkdir()
    env = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    env["PYTHONPATH"] = os.pathsep.join([str(package.parent), str(ROOT)])

    def after(*edits):
        for name, text in {"shared": SHARED, "extension": EXTENSION, "kernels": KERNELS}.items():
            for old, new, *_ in edits:
                text = text.replace(old, new)
            (package / f"{name}.py").write_text(text)
        command = [sys.executable, "-B", "-c", "from sample.kernels import main; main()"]
        return *json.loads(subprocess.check_output(command, env=env)), len(list(package.rglob("*.nbc")))

    return after(), after(*EDITS.values(), *HARMLESS)


@pytest.mark.parametrize("name", EDITS)
def test_an_edit_in_another_file_takes_effect(runs, name):
    (before, _, _), (after, compiled, _) = runs
    assert (before[name], after[name]) == EDITS[name][2:]
    assert name in compiled


def test_other_edits_of_the_same_files_recompile_nothing(runs):
    (_, first, _), (after, second, _) = runs
    assert set(first) - set(second) == {"untouched"}
    assert after["untouched"] == -1


def test_the_files_of_outdated_code_are_removed(runs):
    (_, _, before), (_, _, after) = runs
    assert after == before + 2, "`field` and `renamed` have the same code, and one more signature each"


def test_the_real_kernels_load_from_disk_in_the_next_process():
    """A digest that held an address or the order of a set would differ in each process, and always recompile."""
    warm.warm_kernels()
    warm.warm_move_kernels()
    code = "from graphmap import warm; warm.warm_kernels(); warm.warm_move_kernels()"
    log = run("env", "NUMBA_DEBUG_CACHE=1", sys.executable, "-c", code)
    assert "data loaded" in log
    assert "data saved" not in log
