"""One instant query of Prometheus's HTTP API, within limits on time and size."""

import base64
import http.client
import json
import ssl
import threading
import time
import urllib.error
import urllib.request
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import urlencode, urlsplit

from graphmap.errors import GraphMapError

MAX_ANSWER_BYTES = 64 * 2**20
"""The largest answer that is read. It has room for `reading.MAX_SERIES` series with long names."""
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")

OnSeries = Callable[[Mapping[str, str], float], None]


class NotMeasured(GraphMapError):
    """Prometheus gave no figures. Trying again may help."""


@dataclass(frozen=True)
class Server:
    url: str
    """The server's URL, with any path prefix and with no credentials."""
    timeout: float = 30.0
    """How long one query may take, in seconds."""
    token_file: Path | None = None
    """A file with a bearer token. All files are read for each query, because Kubernetes rotates what they hold."""
    username: str | None = None
    password: Path | str = field(default="", repr=False)
    ca_file: Path | None = None
    tenant: str | None = None

    def __str__(self) -> str:
        return f"Prometheus at {self.url}"

    def query(self, promql: str, on_series: OnSeries) -> list[str]:
        """Run a query and return its warnings. `on_series` gets each series as it is parsed, which saves memory."""

        def take(item: dict[str, Any]) -> dict[str, Any] | None:
            if not isinstance(item.get("metric"), dict):
                return item
            if "value" in item:  # A native histogram has none.
                on_series(item["metric"], float(item["value"][1]))
            return None

        text, promql = self._get_in_time(promql), " ".join(promql.split())
        try:
            answer = json.loads(text, object_hook=take)
            if answer["status"] != "success":
                raise NotMeasured(f"{self} refused the query {promql}: {_brief(answer['error'])}")
            if answer.get("isPartial"):  # What is missing would pass for workloads that send nothing.
                raise NotMeasured(f"{self} gave only part of the answer (isPartial); check that all its storage is up")
            if (kind := answer["data"]["resultType"]) != "vector":
                raise NotMeasured(f"the query {promql} gives a {_brief(kind)}; it must give an instant vector")
            # An "info" says that a gauge's name does not look like a counter's.
            return [_brief(each) for each in answer.get("warnings") or () if not each.startswith("PromQL info")]
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            what = f"{self.url} does not answer as Prometheus does; check the URL and its path"
            raise NotMeasured(f"{what}. The answer starts with {text[:60]!r}") from None

    def _get_in_time(self, promql: str) -> str:
        """Makes the request in a thread, since a socket's timeout starts anew with each byte and DNS has none."""
        answer = Future[str]()

        def request() -> None:
            try:
                answer.set_result(self._get(promql))
            except Exception as error:
                answer.set_exception(error)

        threading.Thread(target=request, name="prometheus-query", daemon=True).start()
        try:
            return answer.result(self.timeout)
        except TimeoutError:
            raise self._too_slow() from None

    def _too_slow(self) -> NotMeasured:
        return NotMeasured(f"{self} did not answer in {self.timeout:g}s; see --prometheus-timeout")

    def _get(self, promql: str) -> str:
        parameters = urlencode({"query": promql, "timeout": self.timeout})
        deadline = time.monotonic() + self.timeout
        try:
            request = urllib.request.Request(f"{self.url}/api/v1/query?{parameters}", headers=self._headers())
            with self._opener().open(request, timeout=self.timeout) as response:
                return self._read(response, deadline)
        except urllib.error.HTTPError as error:
            with error:
                raise NotMeasured(self._refusal(error, " ".join(promql.split()))) from None
        except (OSError, http.client.HTTPException, UnicodeError) as error:
            cause = error.reason if isinstance(error, urllib.error.URLError) else error
            if isinstance(cause, TimeoutError):
                raise self._too_slow() from None
            if isinstance(cause, ssl.SSLCertVerificationError):
                why = f"{cause.verify_message}; see --prometheus-ca-file"
                raise NotMeasured(f"the certificate of {self} is not trusted: {why}") from None
            raise NotMeasured(f"cannot reach {self}: {_brief(getattr(cause, 'strerror', None) or cause)}") from None

    def _read(self, response: http.client.HTTPResponse, deadline: float) -> str:
        body = bytearray()
        while chunk := response.read1(2**20):
            body += chunk
            if time.monotonic() > deadline:
                raise TimeoutError
            if len(body) > MAX_ANSWER_BYTES:
                raise NotMeasured(f"the answer of {self} is larger than the limit of {MAX_ANSWER_BYTES >> 20} MiB")
        if response.length:
            raise ConnectionError("the answer was cut short")
        return body.decode(errors="replace")

    def _opener(self) -> urllib.request.OpenerDirector:
        try:
            trust = ssl.create_default_context(cafile=self.ca_file) if self.url.startswith("https:") else None
        except OSError as error:
            raise NotMeasured(f"{self.ca_file}: cannot read certificates from it: {error.strerror}") from None
        # As in kubectl, a proxy is not used for this machine, where a port may be forwarded.
        proxies = urllib.request.ProxyHandler({} if urlsplit(self.url).hostname in _THIS_MACHINE else None)
        return urllib.request.build_opener(proxies, _NoRedirects, urllib.request.HTTPSHandler(context=trust))

    def _headers(self) -> dict[str, str]:
        headers = {"Accept": "application/json", "User-Agent": "graphmap"}
        if self.token_file:
            token = read_secret(self.token_file)
            if not (token.isascii() and token.isprintable()):
                raise NotMeasured(f"{self.token_file}: a token must be one line of ASCII")
            headers["Authorization"] = f"Bearer {token.strip()}"
        elif self.username is not None:
            password = read_secret(self.password) if isinstance(self.password, Path) else self.password
            headers["Authorization"] = f"Basic {base64.b64encode(f'{self.username}:{password}'.encode()).decode()}"
        return headers | ({"X-Scope-OrgID": self.tenant} if self.tenant else {})

    def _refusal(self, error: urllib.error.HTTPError, promql: str) -> str:
        status = f"{self} answered {error.code} {_brief(error.reason)}"
        if error.code in (401, 403):
            return f"{status}; check --prometheus-token-file, --prometheus-username and --prometheus-tenant"
        if error.code == 404:
            return f"{status}; check the URL's path, which must not include /api/v1"
        if 300 <= error.code < 400:
            return f"{status}, which points to {_brief(error.headers.get('Location', '').partition('?')[0])}"
        try:
            return f"{status} to the query {promql}: {_brief(json.loads(error.read(2**16))['error'])}"
        except (OSError, http.client.HTTPException, ValueError, LookupError, TypeError):
            return status


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """Refuses redirects, because the credentials would follow one to any host."""

    def redirect_request(self, *_: object, **__: object) -> None:
        return None


def read_secret(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(2**16)
    except OSError as error:
        raise NotMeasured(f"{path}: cannot read it: {(error.strerror or str(error)).lower()}") from None
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    if not (secret := data.decode(encoding, errors="replace").strip("\r\n")):
        raise NotMeasured(f"{path}: the file is empty")
    return secret


def _brief(value: object) -> str:
    return " ".join(str(value)[:300].split())
