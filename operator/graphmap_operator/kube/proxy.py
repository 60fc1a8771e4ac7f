"""Which proxy leads to the API server, by the rules of Go's HTTP client, and so of kubectl.

Neither urllib nor the Kubernetes client has all of them: address ranges, `*.` before a domain, ports, and loopback.
"""

import os
from contextlib import suppress
from ipaddress import ip_address, ip_network
from urllib.parse import urlsplit

from graphmap.errors import InvalidInput


def proxy_for(server: str, configured: str | None = None) -> str | None:
    """Returns the server's proxy, or None. `configured` is the kubeconfig's `proxy-url`, which overrides NO_PROXY."""
    url = urlsplit(server)
    host, port = url.hostname or "", url.port or (443 if url.scheme == "https" else 80)
    exempt = ("localhost", "127.0.0.0/8", "::1", *_variable("NO_PROXY").lower().split(","))
    if not configured and any(_covers(entry.strip(), host, port) for entry in exempt):
        return None
    proxy = configured or _variable(f"{url.scheme.upper()}_PROXY")
    if not proxy:
        return None
    scheme, separator, _ = proxy.partition("://")
    if separator and scheme.lower() not in ("http", "https"):
        raise InvalidInput(f"the proxy for {server} uses {scheme}; GraphMap can use only an http or https proxy")
    return proxy if separator else f"http://{proxy}"


def _variable(name: str) -> str:
    return os.environ.get(name) or os.environ.get(name.lower(), "")


def _covers(entry: str, host: str, port: int) -> bool:
    if entry == "*":
        return True
    if entry.count(":") == 1 or "]:" in entry:
        entry, _, only_port = entry.rpartition(":")
        if only_port != str(port):
            return False
    try:
        address = ip_address(host)
    except ValueError:
        if entry.startswith((".", "*.")):
            return host.endswith(entry.removeprefix("*"))
        return bool(entry) and f".{host}".endswith(f".{entry}")
    with suppress(ValueError):
        return address in ip_network(entry.strip("[]"), strict=False)
    return False
