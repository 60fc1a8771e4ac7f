"""Finds the Services that a pod may call, in its literal variables and arguments.

Every word that could be a host name is a candidate. It counts as a call only if a Service has that name.
"""

import re
import sys
from collections.abc import Iterator

from graphmap.spec.fields import Field

MAX_HOSTS = 512
"""The most host names that are kept for one pod. A script in an argument can hold any number of words."""

_URL = re.compile(r"(?<![a-z0-9+.-])[a-z][a-z0-9+.-]{0,30}:///?(?:[^\s/@]{0,256}@)?([^\s/?#\"']*)[^\s,;\"']*")
_WORD = re.compile(r"[^\s,;=\"'`()\[\]{}<>|&@]+")
_ADDRESS = re.compile(r"([a-z0-9][a-z0-9.-]{0,252})(?::([0-9]+|\$.*)(?:/.*)?)?")
_NO_ADDRESS = re.compile(
    r"(?<!host)(?<!host_)(?<!server_)(?<!service_)name$|(user|password|pass|database|_db|role|mode|type|namespace)$"
)
"""Matches variables and flags, such as DB_NAME, that hold no address but may hold the name of a Service."""


def named_hosts(pod_spec: Field, namespace: str) -> frozenset[str]:
    """Returns the names in a pod's spec that could be Services, whether or not they exist.

    One of another namespace is given as `namespace/name`.
    """
    sure: dict[str, None] = {}
    bare: dict[str, None] = {}
    for setting, text in _settings(pod_spec):
        may_be_bare = not _NO_ADDRESS.search(setting.lower().replace("-", "_"))
        for host, is_address in _hosts(text.lower()):
            if (name := _service_name(host, namespace)) and (is_address or may_be_bare):
                (sure if is_address else bare)[name] = None
    return frozenset(map(sys.intern, list(sure | bare)[:MAX_HOSTS]))


def _settings(pod_spec: Field) -> Iterator[tuple[str, str]]:
    """Each literal value, with the name of its variable or flag."""
    for container in [*pod_spec.at("containers").each(), *pod_spec.at("initContainers").each()]:
        for variable in container.at("env").each():
            yield variable.at("name").text(), variable.at("value").text()
        flag = ""
        for argument in [*container.at("command").each()[1:], *container.at("args").each()]:
            text = argument.text()
            own = re.match(r"-[\w.-]+(?==|$)", text)
            yield own[0] if own else flag, text
            flag = text if own and own[0] == text else ""


def _hosts(text: str) -> Iterator[tuple[str, bool]]:
    """Each host name, and whether a scheme, a port or a domain shows that it is one."""
    for words, in_url in ((" ".join(_URL.findall(text)), True), (_URL.sub(" ", text), False)):
        for word in _WORD.findall(words):
            if address := _ADDRESS.fullmatch(word):
                yield address[1], in_url or bool(address[2]) or "." in address[1]


def _service_name(host: str, namespace: str) -> str | None:
    """Returns the Service's name in a host such as `db`, `db.shop.svc.cluster.local` or `db-0.db`, or None."""
    parts = host.rstrip(".").split(".")
    readings = [parts, parts[1:]] if re.search(r"-[0-9]+$", parts[0]) and parts[1:] else [parts]
    found = [(name, domain) for name, *domain in readings if name[:1].isalpha() and domain[1:2] in ([], ["svc"])]
    own = (name for name, domain in found if domain[:1] in ([], [namespace]))
    return next(own, None) or next((f"{domain[0]}/{name}" for name, domain in found), None)
