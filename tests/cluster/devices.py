"""GPUs that pods claim through dynamic resource allocation."""

from contextlib import contextmanager

from tests.cluster.work import Work, ever_bound

DRIVER = "gpu.example.com"


@contextmanager
def gpu_class(story, **spec):
    """A DeviceClass that takes only the driver's GPUs, and the claim template `two`, which asks for two of them."""
    expression = f"device.driver == '{DRIVER}' && device.attributes['{DRIVER}'].type == 'gpu'"
    spec["selectors"] = [{"cel": {"expression": expression}}]
    story.api.create("deviceclasses", {"metadata": {"name": DRIVER}, "spec": spec})
    request = {"name": "gpus", "exactly": {"deviceClassName": DRIVER, "count": 2}}
    template = {"metadata": {"name": "two"}, "spec": {"spec": {"devices": {"requests": [request]}}}}
    story.api.create("resourceclaimtemplates", template, story.namespace)
    try:
        yield
    finally:
        for resource in ("resourceslices", "deviceclasses"):
            story.api.delete_all(resource)


def publish(story, node, gpus):
    """Gives the node that many GPUs, and one other device."""
    kinds = ["gpu"] * gpus + ["channel"]
    listed = [{"name": f"d{i}", "attributes": {"type": {"string": kind}}} for i, kind in enumerate(kinds)]
    pool = {"name": node, "generation": 1, "resourceSliceCount": 1}
    spec = {"driver": DRIVER, "nodeName": node, "pool": pool, "devices": listed}
    story.api.create("resourceslices", {"metadata": {"name": node}, "spec": spec})


def check_that_claims_are_counted(story, way, resource):
    """A gang waits until each of its pods can claim two GPUs. Its message calls them `resource`."""
    story.racks(1, 3, cpu=8)
    publish(story, "r0-n0", 3)
    publish(story, "r0-n1", 2)
    claims = {"resourceClaims": [{"name": "gpus", "resourceClaimTemplateName": "two"}]}

    work = Work(story, way, "g", 3, **claims).apply()

    message = work.await_waiting("InsufficientResources", saying=f"2 {resource}; there is room for 2")
    assert f"insufficient {resource} on 3" in message, message
    assert ever_bound(story, "g") == set()
    publish(story, "r0-n2", 2)
    assert work.await_running() == ["r0-n0", "r0-n1", "r0-n2"]
