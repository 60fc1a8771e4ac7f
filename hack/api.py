"""A small, thread-safe client for the local API server. It takes and returns plain dicts.

It shares no code with the operator's client, so a bug in that client cannot hide itself from the tests. It uses little
CPU, so it can create 50,000 pods on the same machine as the programs being measured.
"""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import orjson
import urllib3

Object = dict[str, Any]

_GROUPS = {
    "apis/apps/v1": ("daemonsets", "deployments", "replicasets", "statefulsets", "controllerrevisions"),
    "apis/batch/v1": ("jobs",),
    "apis/coordination.k8s.io/v1": ("leases",),
    "apis/discovery.k8s.io/v1": ("endpointslices",),
    "apis/graphmap.io/v1alpha1": ("substrates", "workloadgraphs"),
    "apis/policy/v1": ("poddisruptionbudgets",),
    "apis/resource.k8s.io/v1": ("deviceclasses", "resourceclaims", "resourceclaimtemplates", "resourceslices"),
    "apis/scheduling.k8s.io/v1": ("priorityclasses",),
}
_PREFIXES = {resource: prefix for prefix, resources in _GROUPS.items() for resource in resources}


class ApiError(OSError):
    """The server refused a request, or (with status 0) could not be reached."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(f"{status}: {message}")
        self.status = status


def _path(resource: str, namespace: str | None, name: str = "") -> str:
    """`resource` is a plural, perhaps with a subresource: `pods/status`. Unlisted ones are in the core group."""
    plural, _, subresource = resource.partition("/")
    parts = (_PREFIXES.get(plural, "api/v1"), namespace and f"namespaces/{namespace}", plural, name, subresource)
    return "/" + "/".join(filter(None, parts))


def collection_path(item: Object) -> str:
    """Where an object of any group is created. Right for the kinds whose plural only adds an s."""
    version, namespace = item["apiVersion"], item["metadata"].get("namespace")
    prefix = f"/apis/{version}" if "/" in version else f"/api/{version}"
    return prefix + (f"/namespaces/{namespace}" if namespace else "") + f"/{item['kind'].lower()}s"


class Api:
    """Methods take the resource's plural; `namespace=None` means cluster-scoped, or all namespaces."""

    def __init__(self, port: int, certificate: Path, token: str) -> None:
        self._pool = urllib3.HTTPSConnectionPool(
            "127.0.0.1", port, ca_certs=str(certificate), maxsize=32, retries=False, timeout=120
        )
        self._token = token

    def request(self, method: str, path: str, body: object = None, **query: str) -> bytes:
        return self._open(method, path, body, query).data

    def get(self, resource: str, name: str, namespace: str | None = None) -> Object:
        return self._object("GET", _path(resource, namespace, name))

    def items(self, resource: str, namespace: str | None = None, **query: str) -> list[Object]:
        """List a resource; `query` may hold `labelSelector` and `fieldSelector`."""
        return list(self._object("GET", _path(resource, namespace), **query)["items"])

    def create(self, resource: str, body: Object, namespace: str | None = None) -> Object:
        return self._object("POST", _path(resource, namespace or body["metadata"].get("namespace")), body)

    def create_all(self, resource: str, bodies: Iterable[Object], namespace: str | None = None) -> None:
        with ThreadPoolExecutor(8) as threads:
            for _ in threads.map(lambda body: self.create(resource, body, namespace), bodies):
                pass

    def patch(self, resource: str, name: str, changes: Object, namespace: str | None = None) -> Object:
        """Apply a JSON merge patch."""
        return self._object("PATCH", _path(resource, namespace, name), changes)

    def delete(self, resource: str, name: str, namespace: str | None = None, **options: object) -> None:
        """`options` are DeleteOptions."""
        self.request("DELETE", _path(resource, namespace, name), options)

    def delete_all(self, resource: str, namespace: str | None = None, **query: str) -> None:
        """Delete all objects that match the selectors in `query`, with no grace period."""
        self.request("DELETE", _path(resource, namespace), {"gracePeriodSeconds": 0}, **query)

    def watch(self, resource: str, namespace: str | None = None, **query: str) -> Iterator[tuple[str, Object]]:
        """Yield (event type, object) for each existing object, and then for each change until the watch ends."""
        response = self._open("GET", _path(resource, namespace), None, {"watch": "1", **query})
        try:
            for line in response:
                event = orjson.loads(line)
                yield event["type"], event["object"]
        except urllib3.exceptions.HTTPError as error:
            raise ApiError(0, str(error)) from error
        finally:
            response.close()

    def _object(self, method: str, path: str, body: object = None, **query: str) -> Object:
        answer: Object = orjson.loads(self.request(method, path, body, **query))
        return answer

    def _open(self, method: str, path: str, body: object, query: dict[str, str]) -> urllib3.BaseHTTPResponse:
        content = "application/merge-patch+json" if method == "PATCH" else "application/json"
        streaming = "watch" in query
        try:
            response = self._pool.urlopen(
                method,
                f"{path}?{urlencode(query)}",
                body=None if body is None else orjson.dumps(body),
                headers={"Authorization": f"Bearer {self._token}", "Content-Type": content},
                preload_content=not streaming,
                timeout=None if streaming else 120,
            )
        except urllib3.exceptions.HTTPError as error:
            raise ApiError(0, str(error)) from error
        if response.status >= 400:
            raise ApiError(response.status, f"{method} {path}: {response.data.decode()}")
        return response
