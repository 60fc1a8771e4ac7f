"""Fixtures for tests with real packets. They change nothing outside the namespaces that they make."""

import contextlib
import os

import pytest

from hack.fabric.namespace import Namespace
from hack.fabric.network import Fabric


@pytest.fixture(scope="session", autouse=True)
def _namespaces_can_be_made(require):
    for name in ("ip", "tc", "nft", "nsenter", "setpriv"):
        require(name)
    try:
        Namespace().close()
    except OSError as error:
        reason = f"these tests make network namespaces, which needs root on Linux ({error})"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture
def new_fabric():
    """`new_fabric(links)` builds a Fabric that lasts until the test ends."""
    with contextlib.ExitStack() as stack:
        yield lambda links: stack.enter_context(Fabric(links))
