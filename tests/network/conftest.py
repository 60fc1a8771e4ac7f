"""Fixtures for tests with real packets. They change nothing outside the namespaces that they make."""

import contextlib

import pytest

from hack.fabric.network import Fabric
from hack.schedulers import Replica


@pytest.fixture(scope="session", autouse=True)
def _all_need_root(root):
    pass


@pytest.fixture(scope="module")
def operator(control_plane):
    with Replica(control_plane) as replica:
        yield replica


@pytest.fixture
def new_fabric():
    """`new_fabric(links)` builds a Fabric that lasts until the test ends."""
    with contextlib.ExitStack() as stack:
        yield lambda links, kind=Fabric: stack.enter_context(kind(links))
