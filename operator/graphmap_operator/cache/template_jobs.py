"""What became of the Jobs that run a graph's templates. The status keeps this, so finished work is never run again."""

from collections.abc import Container

from graphmap.spec.status import TemplateJob
from graphmap_operator.cache.workloads import WorkloadInfo
from graphmap_operator.kube.api import Json
from graphmap_operator.manifests import JOB, digest_of, runner_of

ACTIVE = TemplateJob(component="", digest="", state="Active")


def state_of(job: Json) -> TemplateJob:
    """Returns a Job's state, with `component` and `digest` left empty."""
    for each in job.get("status", {}).get("conditions") or ():
        if each["status"] == "True" and each["type"] == "Complete":
            return ACTIVE.model_copy(update={"state": "Complete"})
        if each["status"] == "True" and each["type"] == "Failed":
            why = each.get("message") or each.get("reason", "")
            return ACTIVE.model_copy(
                update={"state": "Failed", "message": f"Job {job['metadata']['name']} has failed: {why}"}
            )
    return ACTIVE


class TemplateJobs:
    """The states of one graph's Jobs, by component."""

    def __init__(self, info: WorkloadInfo, present: Container[str]) -> None:
        """`present` are the components whose Jobs exist, now that this leader first sees the graph."""
        self._generation, self._digests = 0, dict[str, str]()
        self._jobs = {job.component: job for job in info.status.jobs or ()}
        for name, digest in self._digests_of(info).items() if "jobs" in info.unreadable else ():
            self._jobs.setdefault(name, TemplateJob(component=name, digest=digest, state="Active"))
        for name, job in self._jobs.items():
            if job.state == "Active" and name not in present:
                self._jobs[name] = job.model_copy(update={"state": "Unknown"})

    def observe(self, info: WorkloadInfo, component: str, state: TemplateJob) -> None:
        """Records a Job's state. A Job's template cannot change, so the Job keeps its first digest."""
        known = self._jobs.get(component)
        if digest := known.digest if known else self._digests_of(info).get(component):
            self._jobs[component] = state.model_copy(update={"component": component, "digest": digest})

    def keep_only(self, info: WorkloadInfo, present: Container[str]) -> None:
        """Forget a Job that is gone if it had not ended, or if its component now has another template."""
        if info.spec is None:
            return
        digests = self._digests_of(info)
        self._jobs = {
            name: job
            for name, job in self._jobs.items()
            if name in present or (job.state != "Active" and digests.get(name) == job.digest)
        }

    def ended(self) -> dict[str, str]:
        """Returns the components whose Jobs have ended, each with its failure message or ""."""
        return {name: job.message or "" for name, job in self._jobs.items() if job.state != "Active"}

    def listed(self) -> list[TemplateJob] | None:
        return [self._jobs[name] for name in sorted(self._jobs)] or None

    def _digests_of(self, info: WorkloadInfo) -> dict[str, str]:
        if info.spec and self._generation != info.generation:
            jobs = (each for each in info.spec.components if each.template and runner_of(each) is JOB)
            self._generation, self._digests = info.generation, {j.name: digest_of([info.uid, j.template]) for j in jobs}
        return self._digests
