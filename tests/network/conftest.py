"""Fixtures for tests with real packets. They change nothing outside the namespaces that they make."""

import contextlib

import pytest

from hack.fabric.network import Fabric


@pytest.fixture(scope="session", autouse=True)
def _all_need_root(root):
    pass


@pytest.fixture
def new_fabric():
    """`new_fabric(links)` builds a Fabric that lasts until the test ends."""
    with contextlib.ExitStack() as stack:
        yield lambda links, kind=Fabric: stack.enter_context(kind(links))
