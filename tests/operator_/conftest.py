import asyncio
import inspect
import time

import pytest

from graphmap.cli.measuring import Measuring
from graphmap_operator.tasks import in_thread
from tests.measured.recorded import StandIn, vector


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    """Run a test that is a coroutine on an event loop of its own."""
    test = pyfuncitem.obj
    if not inspect.iscoroutinefunction(test):
        return None
    asyncio.run(test(**{name: pyfuncitem.funcargs[name] for name in inspect.signature(test).parameters}))
    return True


@pytest.fixture
def measure(monkeypatch):
    """Gives an offline leader figures: bits per second, by two Deployments' names, which may have a namespace.

    It reads them in a thread, since some tests refresh 80 times. `test_traffic.py` has the child process.
    """
    monkeypatch.setattr("graphmap_operator.cache.traffic.in_process", in_thread)
    with StandIn(vector()) as server:

        async def refresh(site, rates):
            def ends(name):
                return f"Deployment/{name}" if "/" in name else f"Deployment/default/{name}"

            server.answer = vector(*((ends(a), ends(b), rate) for (a, b), rate in rates.items()))
            await site.cluster.traffic.refresh(Measuring(server.url).settings())
            await site.settle()
            await site.leader.traffic.reconcile(time.time())

        yield refresh
