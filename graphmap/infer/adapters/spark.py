"""Reads a SparkApplication. The driver creates the executors, so room is held for the fewest that it will ask for.

Spark builds its pods from settings and not from a whole template. This builds the parts that placement depends on.
A field of the application comes before the same setting in `sparkConf`.
"""

import re
from dataclasses import replace
from functools import partial
from typing import Any

from graphmap.errors import InvalidInput
from graphmap.infer.adapters.common import FAILED, FINISHED, idle_reason, read_role
from graphmap.infer.kinds import SourceRef
from graphmap.infer.source import Role, SourceLayout, TrafficShape
from graphmap.spec.fields import Field
from graphmap.spec.labels import SPARK_APP_NAME, SPARK_ROLE
from graphmap.spec.quantities import parse_quantity

LEAST_OVERHEAD_MIB = 384
_MIB = {"b": 2**-20, "k": 2**-10, "m": 1, "g": 2**10, "t": 2**20, "p": 2**30}


def read(item: Field, ref: SourceRef) -> SourceLayout:
    spec = item.at("spec")
    instances = _setting(spec, spec.at("executor", "instances"), "executor.instances")
    dynamic = spec.at("dynamicAllocation")
    if str(_setting(spec, dynamic.at("enabled"), "dynamicAllocation.enabled").value).lower() == "true":
        least = _count(_setting(spec, dynamic.at("minExecutors"), "dynamicAllocation.minExecutors"), 0)
        initial = _count(_setting(spec, dynamic.at("initialExecutors"), "dynamicAllocation.initialExecutors"), 0)
        replicas = max(least, initial, _count(instances, 0), 1)
    else:
        replicas = least = _count(instances, 1)
    driver = replace(_role(spec, ref, "driver", 1), is_launcher=True)
    roles = driver, replace(_role(spec, ref, "executor", replicas), minimum=least)
    ended = {"COMPLETED": FINISHED, "FAILED": FAILED}.get(item.at("status", "applicationState", "state").text())
    return SourceLayout(TrafficShape.ALL_TO_ALL, roles, ended or idle_reason(item, spec))


def _role(spec: Field, ref: SourceRef, name: str, replicas: int) -> Role:
    own = spec.at(name)
    template = own.at("template", "spec")
    scheduler = _first(
        spec.at("batchScheduler"),
        _setting(spec, own.at("schedulerName"), f"kubernetes.{name}.scheduler.name", "kubernetes.scheduler.name"),
        template.at("schedulerName"),
    )
    selectors = [each.at("nodeSelector").texts() for each in (template, spec, own)]
    pod = {
        "schedulerName": scheduler.text("default-scheduler"),
        "containers": [{"resources": {"requests": _requests(spec, name)}}, *_values(own.at("sidecars"))],
        "nodeSelector": selectors[0] | selectors[1] | selectors[2],
        "tolerations": _values(template.at("tolerations")) + _values(own.at("tolerations")),
        "affinity": _first(own.at("affinity"), template.at("affinity")).mapping(),
    }
    labels = own.at("template", "metadata", "labels").texts() | own.at("labels").texts()
    annotations = own.at("template", "metadata", "annotations").texts() | own.at("annotations").texts()
    built = Field({"metadata": {"labels": labels, "annotations": annotations}, "spec": pod}, own.path)
    return read_role(ref, name, built, replicas, {SPARK_APP_NAME: ref.name, SPARK_ROLE: name})


def _requests(spec: Field, name: str) -> dict[str, Any]:
    own = spec.at(name)
    cores = _first(
        _setting(spec, own.at("coreRequest"), f"kubernetes.{name}.request.cores"),
        _setting(spec, own.at("cores"), f"{name}.cores"),
    )
    heap = _setting(spec, own.at("memory"), f"{name}.memory").parsed_or(1024, _mebibytes)
    factor = _first(
        _conf(spec, f"{name}.memoryOverheadFactor"),
        _setting(spec, spec.at("memoryOverheadFactor"), "kubernetes.memoryOverheadFactor"),
    )
    share = factor.parsed_or(0.4 if spec.at("type").text() in ("Python", "R") else 0.1, parse_quantity)
    overhead = _setting(spec, own.at("memoryOverhead"), f"{name}.memoryOverhead")
    memory = heap + overhead.parsed_or(max(int(heap * share), LEAST_OVERHEAD_MIB), _mebibytes)
    if name == "executor" and spec.at("type").text() == "Python":
        memory += _conf(spec, "executor.pyspark.memory").parsed_or(0, _mebibytes)
    if name == "executor" and str(_conf(spec, "memory.offHeap.enabled").value).lower() == "true":
        memory += _conf(spec, "memory.offHeap.size").parsed_or(0, partial(_mebibytes, unit="b"))
    requests = {"cpu": cores.parsed_or(1.0, parse_quantity), "memory": f"{memory}Mi"}
    if gpu := own.at("gpu", "name").text():
        requests[gpu] = own.at("gpu", "quantity").number(0)
    return requests


def _conf(spec: Field, key: str) -> Field:
    return spec.at("sparkConf", f"spark.{key}")


def _setting(spec: Field, field: Field, *keys: str) -> Field:
    return _first(field, *(_conf(spec, key) for key in keys))


def _first(*fields: Field) -> Field:
    return next((field for field in fields if field.given), fields[0])


def _values(field: Field) -> list[Any]:
    return [each.value for each in field.each()]


def _count(field: Field, default: int) -> int:
    """Reads a whole number, which `sparkConf` gives as text."""
    digits = isinstance(field.value, str) and re.fullmatch(r"[0-9]{1,9}", field.value)
    return int(field.value) if digits else field.number(default)


def _mebibytes(value: object, unit: str = "m") -> int:
    """Parses a size in Java's notation into MiB: `1g` is 1Gi, and a bare number is in the given unit."""
    if not (size := re.fullmatch(r"([0-9]{1,15})([kmgtp](?=b?$)|b(?=$)|$)b?", str(value).strip().lower())):
        raise InvalidInput(f"{str(value)[:80]!r} is not a size that Spark reads; write one such as 512m or 4g")
    return int(int(size[1]) * _MIB[size[2] or unit])
