"""Steering by port. A pair of pods is steered only while probes confirm its path. Otherwise it has no rule."""

from collections.abc import Callable, Collection, Mapping
from itertools import pairwise, product

from graphmap.model.mapping import Path
from graphmap.spec.agent import ProbeReason, Report
from graphmap.spec.status import UnpinnedPath
from graphmap_operator.agent.cluster import DeviceSnapshot
from graphmap_operator.agent.families import FAMILIES, Family, family_of
from graphmap_operator.agent.kernel import KernelUpdate
from graphmap_operator.agent.links import LinkState
from graphmap_operator.agent.nftables import Table
from graphmap_operator.agent.overlay.probes import Prober
from graphmap_operator.agent.overlay.rules import port_chain, port_in, steer_chain
from graphmap_operator.agent.overlay.search import PortSearch, Target
from graphmap_operator.agent.overlay.tunnels import TunnelFinder
from graphmap_operator.agent.overlay.wiring import ExpectedWiring
from graphmap_operator.agent.pins import Pins
from graphmap_operator.pinning.reports import Link, link_between

FamilyPath = tuple[Family, Path]
"""A planned path, for the pods of one IP family."""


class PortSteering:
    overlay = True

    def __init__(self, dry_run: bool = False) -> None:
        self.prober = Prober()
        self._search, self._tunnels, self._dry_run = PortSearch(self.prober), TunnelFinder(), dry_run
        self._tables = {
            (outer, inner): Table(outer, f"graphmap-vxlan-ipv{inner.version}", inner)
            for outer, inner in product(FAMILIES, FAMILIES)
        }
        self._inherited: dict[Target, int] | None = None
        """The ports that an earlier agent left in the kernel. Each stays there until its path has been probed."""

    def turn(self, device: str, path: Path, down: Collection[Link]) -> Path | None:
        """A node steers what it sends. The probes, and not `down`, tell whether the path works."""
        return path if path[0] == device else None

    async def run(self, changed: Callable[[], object]) -> None:
        await self._search.run(changed)

    def clear(self) -> list[str]:
        return [change for table in self._tables.values() for change in table.update({}, {}, self._dry_run)]

    def steer(
        self, device: str, pins: Mapping[str, Pins[Path]], snapshot: DeviceSnapshot, link_state: LinkState
    ) -> tuple[Report, KernelUpdate]:
        if snapshot.wiring is None:  # Routing is not Pinned.
            self._search.want({})
            return Report(device=device), KernelUpdate(self.clear())
        paths = {x: {pair: path for each in pins.values() for pair, path in each.turns[x].items()} for x in FAMILIES}
        a_pair_on = {(family, path): pair for family in FAMILIES for pair, path in paths[family].items()}
        targets, refused = self._targets(a_pair_on, snapshot.wiring)
        findings, planned = self._search.findings.copy(), set(targets.values())
        if self._inherited is None:
            self._inherited = self._ports_in_kernel(targets, a_pair_on)
        self._inherited = {x: port for x, port in self._inherited.items() if x in planned and x not in findings}
        # A broken path is still probed after its pairs have moved, to notice the repair.
        tunnels = {target.tunnel for target in planned}
        broken = {x: link for x, link in _broken_paths(findings).items() if x.tunnel in tunnels}
        self.prober.device_at = snapshot.wiring.device_at
        self.prober.probing_nodes = len({node for plan, _ in snapshot.plans for node in plan.nodes.values()})
        self._search.want(dict.fromkeys([*planned, *broken], 0) | self._inherited)

        confirmed = {target: port for target, port in findings.items() if isinstance(port, int)}
        outcome = self._install(paths, targets, self._inherited | confirmed)
        failures = refused | {key: x for key, to in targets.items() if isinstance(x := findings.get(to), UnpinnedPath)}
        probing = {key for key, target in targets.items() if target not in findings}
        placements = {}
        for fingerprint, each in pins.items():
            failed = {key[1]: failures[key] for key in sorted(each.distinct_turns & failures.keys(), reverse=True)}
            unpinned = tuple(failed[path] for path in sorted(failed))
            placements[fingerprint] = each.gaps(unpinned=unpinned, probing=not probing.isdisjoint(each.distinct_turns))
        working = {link_between(*step) for target in confirmed for step in pairwise(target.path)}
        links = tuple(sorted(set(broken.values()) - working))
        return Report(device=device, placements=placements, broken=links), outcome

    def _targets(
        self, a_pair_on: Mapping[FamilyPath, bytes], wiring: ExpectedWiring
    ) -> tuple[dict[FamilyPath, Target], dict[FamilyPath, UnpinnedPath]]:
        """Returns the paths to probe, and those that no probe could help. A path with no choice is in neither."""
        far_pods = {(path[-1], family): pair[family.address_bytes :] for (family, path), pair in a_pair_on.items()}
        tunnels, targets, refused = self._tunnels.find(far_pods, wiring.device_at), {}, {}
        for family, path in a_pair_on:
            choices = wiring.choices(path)
            if not choices or len(choices[0]) > 1:
                refused[family, path] = UnpinnedPath(planned=path, reason=ProbeReason.NOT_HASHED)
            elif max(map(len, choices)) > 1:
                if tunnel := tunnels.get((path[-1], family)):
                    targets[family, path] = Target(tunnel, path, choices)
                else:
                    refused[family, path] = UnpinnedPath(planned=path, reason=ProbeReason.NO_TUNNEL)
        return targets, refused

    def _ports_in_kernel(
        self, targets: Mapping[FamilyPath, Target], a_pair_on: Mapping[FamilyPath, bytes]
    ) -> dict[Target, int]:
        present = {families: table.read_pairs() for families, table in self._tables.items()}
        return {
            target: port
            for (inner, path), target in targets.items()
            if (port := port_in(present[family_of(target.tunnel.destination), inner].get(a_pair_on[inner, path], "")))
        }

    def _install(
        self,
        paths: Mapping[Family, Mapping[bytes, Path]],
        targets: Mapping[FamilyPath, Target],
        ports: Mapping[Target, int],
    ) -> KernelUpdate:
        outcome = KernelUpdate()
        for (outer, inner), table in self._tables.items():
            chain_of = {
                path: port_chain(target.tunnel.device, ports[target])
                for (family, path), target in targets.items()
                if target in ports and (family_of(target.tunnel.destination), family) == (outer, inner)
            }
            chains = {chain.name: chain for chain in (steer_chain(inner), *chain_of.values())}
            pairs = {pair: chain_of[path].name for pair, path in paths[inner].items() if path in chain_of}
            outcome.changes += table.update(chains, pairs, self._dry_run)
            outcome.flows += len(pairs)
        return outcome


def _broken_paths(findings: Mapping[Target, int | UnpinnedPath]) -> dict[Target, Link]:
    failures = ((target, found) for target, found in findings.items() if isinstance(found, UnpinnedPath))
    return {target: link_between(*found.link) for target, found in failures if found.reason == ProbeReason.LINK_DOWN}
