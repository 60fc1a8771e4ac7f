"""Finds a source port for each planned path, and keeps checking it. Each path has a task of its own.

A *trace* follows one port from the first hop that has a choice to the last switch, with one probe for each hop. It
stops where the port leaves the path. A search traces random ports until one stays on the path. If a path is one of n
equal ones, that takes n traces on average. The search gives up when bad luck no longer explains its failure.

A switch that spreads packets at random would pass one trace by chance. So the first port through each switch that has a
choice is traced several times, and so is the first after that switch's hash has changed.
"""

import asyncio
import math
import random
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from typing import NamedTuple

from graphmap.model.mapping import Path
from graphmap.spec.agent import ProbeReason
from graphmap.spec.status import UnpinnedPath
from graphmap_operator.agent.overlay.failures import failure_at
from graphmap_operator.agent.overlay.probes import NO_ANSWER, Prober
from graphmap_operator.agent.overlay.tunnels import Tunnel
from graphmap_operator.agent.overlay.wiring import Choices

CHECK_SECONDS = 10.0
"""The pause between checks of a port. It leaves most of a minute for finding another."""
RETRY_SECONDS = 20.0
"""The pause between searches for a path that no port took."""
TRIES = 3
"""How often a probe is sent before its switch counts as silent. A busy link drops some."""
MISSED = 1e-6
"""The chance that a search gives up on a path that some port takes."""
FOOLED = 1e-3
"""The chance that a switch that spreads packets at random is taken for one that hashes, until the next check."""


class Target(NamedTuple):
    """A planned path from this node, on which a switch has a choice."""

    tunnel: Tunnel
    path: Path
    choices: Choices

    @property
    def choosers(self) -> dict[str, int]:
        """The switches that have a choice, in the path's order, each with the number of its next hops."""
        return {device: len(onward) for device, onward in zip(self.path, self.choices, strict=False) if len(onward) > 1}

    @property
    def first_probed(self) -> int:
        return self.path.index(next(iter(self.choosers))) + 1


def _trials(ways: int) -> int:
    """How many ports to try, to find one of so many equally likely ways."""
    return math.ceil(math.log(MISSED) / math.log(1 - 1 / ways))


class PortSearch:
    def __init__(self, prober: Prober) -> None:
        self.findings: dict[Target, int | UnpinnedPath] = {}
        """Each path's confirmed port, or why it has none. A path is missing while its first search goes on."""
        self._prober = prober
        self._wanted: Mapping[Target, int] = {}
        self._wake: Callable[[], object] = lambda: None
        self._traced: dict[Tunnel, dict[Path, int]] = defaultdict(dict)
        """A port for each trace that was seen. One path's search thus finds ports for the tunnel's other paths."""
        self._hashing_at: dict[str, float] = {}
        """When each switch was last shown to send one port's packets the same way."""
        # The three kinds of work take turns. Within a kind, one path is finished before the next begins.
        self._searching, self._retrying, self._checking = asyncio.Lock(), asyncio.Lock(), asyncio.Lock()

    def want(self, targets: Mapping[Target, int]) -> None:
        """Sets the paths to probe, each with a port to try first, or 0. Any thread may call this."""
        self._wanted = targets
        self._wake()

    async def run(self, changed: Callable[[], object]) -> None:
        """Probes until cancelled, and calls `changed()` when the findings change."""
        loop, news, running = asyncio.get_running_loop(), asyncio.Event(), dict[Target, asyncio.Task[None]]()
        self._wake = lambda: loop.call_soon_threadsafe(news.set)
        async with asyncio.TaskGroup() as tasks:
            while True:
                news.clear()
                wanted = self._wanted
                for target in running.keys() - wanted.keys():
                    running.pop(target).cancel()
                    self.findings.pop(target, None)
                for tunnel in self._traced.keys() - {target.tunnel for target in wanted}:
                    del self._traced[tunnel]
                for target in [each for each in wanted if each not in running]:
                    if wanted[target]:
                        self._traced[target.tunnel][target.path[:-1]] = wanted[target]
                    running[target] = tasks.create_task(self._keep_pinned(target, changed))
                await news.wait()

    async def _keep_pinned(self, target: Target, changed: Callable[[], object]) -> None:
        worked = False
        while True:
            async with self._retrying if target in self.findings else self._searching:
                found = self.findings[target] = await self._search(target, worked)
            changed()
            if isinstance(found, UnpinnedPath):
                await asyncio.sleep(RETRY_SECONDS)
            else:
                await self._check_until_it_fails(target, found)
                worked = True
                del self.findings[target]
                changed()

    async def _check_until_it_fails(self, target: Target, port: int) -> None:
        seen = target.path[:-1]
        while seen == target.path[:-1]:
            confirmed_at = asyncio.get_running_loop().time()
            await asyncio.sleep(CHECK_SECONDS)
            async with self._checking:
                seen = await self._trace(target, port, TRIES)
        if seen[-1] != NO_ANSWER and self._hashing_at.get(seen[-2], math.inf) <= confirmed_at:
            del self._hashing_at[seen[-2]]

    async def _search(self, target: Target, worked: bool) -> int | UnpinnedPath:
        tunnel, path, free = target.tunnel, target.path, target.tunnel.device.source_ports
        likely = [port for seen, port in self._traced[tunnel].items() if seen == path[: len(seen)]]
        others = random.sample(free, min(_trials(math.prod(target.choosers.values())), len(free)))
        traces, answers, hop = dict[int, Path](), Counter[str](), 0
        for port in likely + others:
            seen = traces[port] = await self._trace(target, port, 1 if NO_ANSWER in answers else TRIES)
            if seen == path[:-1]:
                return await self._repeat(target, port)
            if len(seen) - 1 > hop:
                hop, answers = len(seen) - 1, Counter()
            answers.update(seen[hop:])
            if len(answers) == 1 and answers.total() >= _trials(2):
                break
        return await self._failure(target, traces, worked)

    async def _failure(self, target: Target, traces: Mapping[int, Path], worked: bool) -> UnpinnedPath:
        """Sends the few more probes that tell why none of the traces stayed on the path."""
        path, hop, known = target.path, max(map(len, traces.values())) - 1, set(self._prober.device_at.values())
        answers, port = {seen[hop] for seen in traces.values() if len(seen) > hop}, min(traces)
        for early in range(1, target.first_probed):
            if (device := await self._probe(target, port, early, 1)) != path[early] and device in known:
                seen, link = (*path[:early], device), path[early - 1 : early + 1]
                return UnpinnedPath(planned=path, seen=seen, reason=ProbeReason.LINK_IN_DOUBT, link=link)
        elsewhere, left_earlier = NO_ANSWER, [port for port, seen in traces.items() if len(seen) <= hop]
        for port in left_earlier[: _trials(2)] if target.choices[hop - 1].isdisjoint(answers) else ():
            if (elsewhere := await self._probe(target, port, hop, 1)) != NO_ANSWER:
                break
        return failure_at(path, target.choices, hop, answers, elsewhere, known, worked)

    async def _repeat(self, target: Target, port: int) -> int | UnpinnedPath:
        """Returns the port, unless it takes other paths too."""
        if untested := {device: ways for device, ways in target.choosers.items() if device not in self._hashing_at}:
            for _ in range(math.ceil(-math.log(FOOLED, min(untested.values())))):
                if (seen := await self._trace(target, port, TRIES)) != target.path[:-1]:
                    reason = ProbeReason.NO_ANSWER if seen[-1] == NO_ANSWER else ProbeReason.PORTS_IGNORED
                    return UnpinnedPath(planned=target.path, seen=seen, reason=reason)
            self._hashing_at |= dict.fromkeys(untested, asyncio.get_running_loop().time())
        return port

    async def _trace(self, target: Target, port: int, tries: int) -> Path:
        """Returns the devices from this node to the first one that is not the planned one, or to the last switch."""
        for hop in range(target.first_probed, len(target.path) - 1):
            seen = (*target.path[:hop], await self._probe(target, port, hop, tries))
            if seen[-1] != target.path[hop]:
                break
        self._traced[target.tunnel][seen] = port
        return seen

    async def _probe(self, target: Target, port: int, hop: int, tries: int) -> str:
        for _ in range(tries):
            if (device := await self._prober.probe(target.tunnel, port, hop)) != NO_ANSWER:
                break
        return device
