"""An assessment in sentences. The text, the JSON and the HTML report all take their words from here."""

import json
import shlex
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats
from graphmap.assess.advice import Advice
from graphmap.assess.assessment import Assessment
from graphmap.assess.congestion import ClusterCongestion
from graphmap.assess.gpus import GpuUse
from graphmap.assess.traffic import Origin
from graphmap.assess.workloads import Breakdown
from graphmap.model.bill import monthly_cost
from graphmap.model.calls import call_flows
from graphmap.model.loads import link_loads
from graphmap.model.workload import BOTH, only_flows
from graphmap.units import counted, format_load, format_money, format_percent

SAME_ZONE = {"trafficDistribution": "PreferSameZone"}
VISIBLE = 0.005
"""The least change that does not round to 0%."""

_ORIGINS = {
    Origin.MEASURED: "measured by Prometheus",
    Origin.DECLARED: "declared in WorkloadGraphs",
    Origin.ASSUMED: "assumed from the workloads' specs",
}


class NetworkOrigin(NamedTuple):
    """Where the network's description comes from."""

    assumed: bool
    """Whether any speed is a guess, also that of an uplink."""
    words: str
    nodes_assumed: bool = False
    """Whether the speed of some node's own link is a guess."""
    price: str = ""
    """Words that follow "Price:", on what traffic between zones costs and who says so. Empty if nothing is known."""
    price_assumed: bool = False


class AdviceText(NamedTuple):
    advice: Advice
    saving: str
    warning: str
    """A sentence on each line. It is empty if no replica would be overloaded."""
    command: str
    assumed: bool
    """Whether some of the Service's traffic is assumed."""


@dataclass(frozen=True)
class Findings:
    found: Assessment
    network: NetworkOrigin
    most: int
    """The most moves that were allowed."""
    measuring: bool
    gpus: GpuUse

    @cached_property
    def now(self) -> Breakdown:
        return Breakdown(self.found.running, self.found.now)

    @property
    def priced(self) -> bool:
        return bool(self.found.running.substrate.link_price.any())

    @property
    def zoned(self) -> bool:
        return len(self.found.running.substrate.zone_names) > 1

    @property
    def guessed(self) -> bool:
        """Whether the congestion rests on assumed speeds and on assumed traffic, and so must not be given as a fact."""
        return self._is_speed_assumed and self._is_busiest_assumed

    @cached_property
    def traffic(self) -> dict[Origin, float]:
        running = self.found.running
        return {origin: float(running.workload.bandwidth[running.origin == origin].sum()) for origin in Origin}

    @cached_property
    def headline(self) -> list[str]:
        """The finding, with the most important sentence first. Facts about GPUs come before guesses about links."""
        running, gpus = self.found.running, list(_gpu_faults(self.gpus))
        if not running.workload.pods:
            later = "For workloads still to come, use `graphmap plan`."
            return [f"There are {self._sizes}, so there is nothing to assess.", later]
        if not len(running.workload.flows):
            return [*gpus, *self._no_traffic()]
        return [*gpus, *self._about_traffic()] if self._is_busiest_assumed else [*self._about_traffic(), *gpus]

    @cached_property
    def advice(self) -> list[AdviceText]:
        running = self.found.running
        calls = call_flows(running.workload, running.workload.calls) if self.found.advice else ()
        assumed = {each.call.service for each in calls if (running.origin[each.rows] == Origin.ASSUMED).any()}
        return [_advice_text(each, f"{each.namespace}/{each.service}" in assumed) for each in self.found.advice]

    @property
    def advice_notes(self) -> list[str]:
        notes = [
            "GraphMap edits no Service. Before Kubernetes 1.34, write PreferClose for PreferSameZone.",
            "It saves nothing on clients that choose a pod themselves, as those of Kafka do.",
        ]
        if self.traffic[Origin.MEASURED]:
            notes.append("Measured traffic does not say who calls whom, so check that each Service is the called one.")
        if self.found.afresh is not self.found.now:
            notes.append("These savings are for the pods where they are now. Do not add them to those of moving pods.")
        return notes if self.advice else []

    @property
    def gpu_sentences(self) -> list[str]:
        gpus = self.gpus
        sentences = [f"GPUs: {gpus.total:,} in all, {gpus.free:,} free, and {gpus.stranded:,} of those stranded."]
        if gpus.jobs and gpus.label != "rack":
            sentences.append("The network shows no racks. If there are some, name their label with --label.")
        return sentences if gpus.total else []

    @cached_property
    def caveats(self) -> list[str]:
        """Where the figures come from, and what they leave out."""
        if not len(self.found.running.workload.flows):
            return []
        return [f"Cluster: {self._sizes}.", f"Network: {self.network.words}.", *self._price(), *self._limits()]

    @property
    def _sizes(self) -> str:
        running = self.found.running
        return (
            f"{counted(len(running.workload.pods), 'running pod')} on {counted(len(running.substrate.nodes), 'node')}"
        )

    @cached_property
    def _assumed_loads(self) -> Floats:
        running = self.found.running
        assumed = only_flows(running.workload, running.origin == Origin.ASSUMED)
        return link_loads(running.substrate, assumed, running.mapping)

    @property
    def _assumed_cost(self) -> float:
        return monthly_cost(self.found.running.substrate, self._assumed_loads)

    @property
    def _is_busiest_assumed(self) -> bool:
        """Whether most of the traffic on the busiest link is assumed."""
        return any(2 * self._assumed_loads[link].max() > self.found.now.load[link] for link in self._busiest)

    @property
    def _is_speed_assumed(self) -> bool:
        """Whether the busiest link's speed may be a guess."""
        substrate, network = self.found.running.substrate, self.network
        is_nodes = any(substrate.has_node(substrate.links[link][0]) for link in self._busiest)
        return network.nodes_assumed if is_nodes else network.assumed

    @property
    def _busiest(self) -> list[int]:
        """The busiest link, or none if no link is loaded."""
        return list(self.found.now.users)[:1]

    def _no_traffic(self) -> Iterator[str]:
        yield f"No traffic is known between the {self._sizes}, so the network cannot be assessed yet."
        if self.measuring:
            yield "Prometheus has no figures for these pods. Check that --traffic-source names what measures them."
        else:
            yield "To measure it, give --prometheus-url, and name what counts the bytes with --traffic-source."
        yield "Or add the pods' Jobs, Deployments and Services to have it assumed, or declare it in a WorkloadGraph."

    def _about_traffic(self) -> Iterator[str]:
        now, after, afresh = self.found.now, self.found.after, self.found.afresh
        if not now.link:
            unknown = self._silent_pods or self.traffic[Origin.ASSUMED]
            yield "No known traffic loads a link." if unknown else "No link is loaded, so there is nothing to gain."
            return
        yield from self._bill() if now.monthly_cost else ()
        yield self._congestion()
        if now.cross_zone and not now.monthly_cost:
            assumed = ", counting assumed traffic" * bool(self._assumed_loads.any())
            yield f"{format_load(now.cross_zone)} goes between zones{assumed}."
        yield from self._advised() if self.advice else ()
        moves, gains = self.found.moves, list[str]()
        if moves:
            gains.append(f"moving {counted(len(moves), 'pod')} would {self._effect(after)}.")
        elif afresh is not after:
            yield "No move was found that helps." if self.most else "--max-moves allows no move."
        if afresh is not after:
            gains.append(f"placing everything anew would {self._effect(afresh)}.")
        tried = f"{'moving pods or ' if self.most else ''}placing everything anew"
        is_assumed = self._is_busiest_assumed or self._assumed_cost > now.monthly_cost / 2
        basis = "By these guesses, " if self.guessed else "With assumed traffic, " * is_assumed
        for words in gains or [f"there is nothing to gain from {tried}."]:
            yield basis + words if basis else words[0].upper() + words[1:]

    def _bill(self) -> Iterator[str]:
        now = self.found.now
        guesses = ["an assumed price"] * self.network.price_assumed
        if assumed := self._assumed_cost / now.monthly_cost:
            guesses.append("assumed traffic" + f" for {format_percent(assumed)} of it" * (assumed < 1 - VISIBLE))
        rests = f" That rests on {' and on '.join(guesses)}." if guesses else ""
        zones = f", with {format_load(now.cross_zone)} between zones" if now.cross_zone else ""
        yield f"Traffic costs {format_money(now.monthly_cost)} a month{zones}.{rests}"

    def _congestion(self) -> str:
        if self.guessed:
            return "How full the links are is not known, because both their speeds and the traffic are guesses."
        share = format_percent(self.found.now.link).replace("<", "less than ")
        basis = "At assumed speeds, the" if self._is_speed_assumed else "The"
        basis = "With assumed traffic, the" if self._is_busiest_assumed else basis
        return f"{basis} busiest link carries {share} of its bandwidth."

    def _advised(self) -> Iterator[str]:
        advice = self.found.advice
        saving = _saving(sum(each.monthly_saving for each in advice), sum(each.saved for each in advice))
        basis = ", if the assumed traffic is right" * any(each.assumed for each in self.advice)
        yield f"Setting PreferSameZone on {counted(len(advice), 'Service')} would save {saving}{basis}."
        if risky := sum(each.overloads for each in advice):
            which = "That" if len(advice) == 1 else f"For {risky:,} of them, that"
            yield f"{which} would overload a replica, unless pods are moved or added first."

    def _effect(self, then: ClusterCongestion) -> str:
        """Returns what a state gains on the present one, and then what it loses, as words that follow "would"."""
        now, better, worse = self.found.now, list[str](), list[str]()
        if abs(saved := now.monthly_cost - then.monthly_cost) > VISIBLE * now.monthly_cost:
            if saved > 0:
                better.append(f"save {format_money(saved)} a month ({format_percent(saved / now.monthly_cost)})")
            else:
                worse.append(f"cost {format_money(-saved)} more a month")
        if (fall := 1 - then.link / now.link) >= VISIBLE:
            better.append(f"lower the highest congestion by {fall:.0%}")
        elif fall <= -VISIBLE:
            level = f"by {-fall:.0%}" if self.guessed else f"to {format_percent(then.link)}"
            worse.append(f"raise the highest congestion {level}")
        if not better and then.typical < now.typical:
            better.append(f"lower the typical congestion by {format_percent(1 - then.typical / now.typical)}")
        return " and ".join(better or ["gain little"]) + (f", but {' and '.join(worse)}" if worse else "")

    def _price(self) -> Iterator[str]:
        if self.network.price:
            yield f"Price: {self.network.price}."
        elif self.zoned and not self.priced:
            yield "Price: none is known. Give that of a GB between zones with --zone-price, or as a tier's pricePerGB."

    @cached_property
    def _silent_pods(self) -> int:
        workload = self.found.running.workload
        return len(workload.pods) - len(np.unique(workload.flows))

    def _limits(self) -> Iterator[str]:
        found, running = self.found, self.found.running
        parts = [f"{format_load(amount)} {_ORIGINS[origin]}" for origin, amount in self.traffic.items() if amount]
        advice = " To measure it, use --prometheus-url." if self.traffic[Origin.ASSUMED] and not self.measuring else ""
        yield f"Traffic: {', '.join(parts)}.{advice}"
        if found.now.cross_zone and running.workload.rates[:, BOTH].any():
            yield "Traffic that has no direction goes both ways, so it counts twice between zones."
        if self._silent_pods:
            yield f"No traffic is known for {counted(self._silent_pods, 'pod')}."
        talking = np.unique(running.workload.flows).tolist()
        if reasons := Counter(reason for pod in talking if (reason := running.stays[pod])):
            staying = (f"{counted(count, 'pod')} {why.value}" for why, count in reasons.items())
            yield f"Never moved: {', '.join(staying)}."
        if found.replaced is None:
            yield "Placing everything anew found too little room, so its figures repeat those before it."
        elif found.afresh is found.after:
            yield from ["Placing everything anew did no better than the moves."] if found.moves else []
        else:
            if held := found.replaced.held:
                yield f"Placed anew: {counted(held, 'pod')} stayed for rules about other pods, or for lack of room."
            if packed := found.replaced.packed:
                lighter = counted(packed, "lighter workload")
                yield f"Placed anew: to save time, it only kept together the pods of {lighter}."


def _saving(monthly: float, saved: float) -> str:
    return f"{format_money(monthly)} a month" if monthly else f"{format_load(saved)} between zones"


def _advice_text(advice: Advice, assumed: bool) -> AdviceText:
    patch = json.dumps({"spec": SAME_ZONE}, separators=(",", ":"))
    command = ["kubectl", "patch", f"--namespace={advice.namespace}", f"service/{advice.service}", "-p", patch]
    saving = _saving(advice.monthly_saving, advice.saved) + " (assumed traffic)" * assumed
    return AdviceText(advice, saving, _warning(advice) if advice.overloads else "", shlex.join(command), assumed)


def _warning(advice: Advice) -> str:
    moves = ", and ".join(f"{pod} to {target}" for pod, _, target in advice.moves)
    replicas = ", ".join(f"{count} in {zone}" for zone, count in advice.replicas.items())
    remedies = [f"move {moves}"] * bool(moves)
    remedies += [f"run {counted(sum(advice.replicas.values()), 'replica')}: {replicas}"] * bool(replicas)
    remedy = "".join(f"\n{start} {words}." for start, words in zip(("First", "Or else"), remedies, strict=False))
    return f"One replica would get {advice.busiest_replica:.3g} times its even share.{remedy}"


def _gpu_faults(gpus: GpuUse) -> Iterator[str]:
    if half := [job for job in gpus.jobs if job.half_started]:
        held = counted(sum(job.gpus for job in half), "GPU")
        yield f"{counted(len(half), 'gang')} {'is' if len(half) == 1 else 'are'} half started, with {held} held idle."
    if wide := [job for job in gpus.jobs if job.racks > job.fewest]:
        racks, fewest = sum(job.racks for job in wide), sum(job.fewest for job in wide)
        verb = "spans" if len(wide) == 1 else "span"
        jobs = f"{len(wide):,} of {counted(len(gpus.jobs), 'GPU job')}"
        yield f"{jobs} {verb} more {gpus.label}s than needed: {racks:,} where {fewest:,} could do."
    if gpus.stranded:
        verb, nodes = "is" if gpus.stranded == 1 else "are", counted(gpus.stranded_nodes, "part-used node")
        yield f"{gpus.stranded:,} of {counted(gpus.free, 'free GPU')} {verb} stranded on {nodes}."
