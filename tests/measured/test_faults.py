"""What a command says when Prometheus or a flag is at fault, and how it proves who it is."""

import base64
import math
import ssl
import threading
import time

import pytest

from hack.process import free_port
from hack.programs import run
from tests.cli.running import graphmap, save
from tests.infer import builders as b
from tests.measured.recorded import StandIn, vector

CALL = ("Deployment/web", "Deployment/api", 80e6)


@pytest.fixture
def server():
    with StandIn(vector(CALL)) as started:
        yield started


@pytest.fixture
def infer(tmp_path):
    return lambda *flags: graphmap(
        "infer", save(tmp_path, b.deployment("web"), b.deployment("api")), "-n", "shop", *flags
    )


def refused(result, saying):
    assert (result.status, result.out) == (2, "")
    assert saying in result.err


def test_a_prometheus_that_is_down(infer):
    url = f"http://127.0.0.1:{free_port()}"
    refused(infer("--prometheus-url", url), f"error: cannot reach Prometheus at {url}: Connection refused")


@pytest.mark.parametrize("start", [None, b"HTTP/1.0 200 OK\r\nServer: ", b"HTTP/1.0 200 OK\r\n\r\n"])
def test_no_answer_slow_headers_and_a_slow_body_are_given_up(infer, server, start):
    over = threading.Event()

    def answer(request):
        request.wfile.write(start or b"")
        while not over.is_set():
            request.wfile.write(b" " if start else b"")
            time.sleep(0.05)

    server.answer = answer
    result = infer("--prometheus-url", server.url, "--prometheus-timeout=1s")
    over.set()
    refused(result, "did not answer in 1s")


@pytest.mark.parametrize(
    ("status", "answer", "saying"),
    [
        (200, b"<html>Sign in", "does not answer as Prometheus does"),
        (200, b'{"status": "success", "data": {"resultType": "vector", "result": [{"met', "does not answer as"),
        (200, [], "does not answer as"),
        (200, {"status": "success", "data": {"resultType": "matrix", "result": []}}, "must give an instant vector"),
        (200, {"status": "error", "error": "too \x1b[31mmany"}, r"too \x1b[31mmany"),
        (200, vector(CALL, isPartial=True), "gave only part of the answer"),
        (200, vector(), "found nothing for the query sum by"),
        (401, b"", "401 Unauthorized; check --prometheus-token-file"),
        (422, {"error": "too many samples"}, "too many samples"),
        (503, b"busy", "503 Service Unavailable"),
    ],
)
def test_an_answer_that_has_no_figures(infer, server, status, answer, saying):
    server.status, server.answer = status, answer
    refused(infer("--prometheus-url", server.url), saying)


def test_an_endless_answer_is_cut_off(infer, server):
    def answer(request):
        request.send_response(200)
        request.end_headers()
        while True:
            request.wfile.write(b" " * 2**20)

    server.answer = answer
    refused(infer("--prometheus-url", server.url), "larger than the limit of 64 MiB")


def test_warnings_and_values_that_are_no_rates_are_noted_and_the_rest_is_used(infer, server):
    bad = [(*CALL[:2], value) for value in (math.nan, math.inf, -8.0, 1e300)]
    server.answer = vector(CALL, *bad, warnings=["a store is down", "PromQL info: metric might not be a counter"])
    result = infer("--prometheus-url", server.url)
    assert (result.status, "totalBandwidth: 80M" in result.out) == (0, True)
    assert result.err.splitlines() == [
        "note: Prometheus warns: a store is down",
        "note: left out 4 series whose value is NaN, negative or too large",
    ]


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_a_token_a_tenant_and_a_prefix_are_sent(infer, server, tmp_path, encoding):
    (token := tmp_path / "token").write_text("abc\r\n", encoding)
    flags = "--prometheus-token-file", token, "--prometheus-tenant=team-a"
    assert infer("--prometheus-url", f"{server.url}/mimir/", *flags).status == 0
    (request,) = server.requests
    assert request.path.startswith("/mimir/api/v1/query?")
    assert (request.headers["Authorization"], request.headers["X-Scope-OrgID"]) == ("Bearer abc", "team-a")


def test_a_password_comes_from_a_file_or_the_url_and_is_never_shown(infer, server, tmp_path):
    (password := tmp_path / "password").write_text("p@ss word\n")
    server.status = 401
    results = [
        infer("--prometheus-url", server.url, "--prometheus-username=me", "--prometheus-password-file", password),
        infer("--prometheus-url", server.url.replace("//", "//me:p%40ss%20word@")),
    ]
    expected = f"Basic {base64.b64encode(b'me:p@ss word').decode()}"
    assert [each.headers["Authorization"] for each in server.requests] == [expected] * 2
    assert [("401" in each.err, "word" in each.err) for each in results] == [(True, False)] * 2


def test_a_forwarded_port_is_reached_without_the_proxy(infer, server, monkeypatch):
    with StandIn(b"") as proxy:
        monkeypatch.setenv("http_proxy", proxy.url)
        monkeypatch.setenv("no_proxy", "")
        assert (infer("--prometheus-url", server.url).status, proxy.requests) == (0, [])


def test_a_redirect_is_not_followed(infer, server):
    def answer(request):
        request.send_response(302)
        request.send_header("Location", "/login")
        request.end_headers()

    server.answer = answer
    refused(infer("--prometheus-url", server.url), "302 Found, which points to /login")
    assert len(server.requests) == 1


def test_a_certificate_is_checked_against_the_ca_file(infer, require, tmp_path):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    names = "-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"
    run(require("openssl"), "req", "-x509", "-newkey", "ed25519", "-nodes", "-keyout", key, "-out", certificate, *names)
    context, server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), StandIn(vector(CALL))
    context.load_cert_chain(certificate, key)
    server.socket = context.wrap_socket(server.socket, server_side=True)
    flags = "--prometheus-url", server.url.replace("http:", "https:")
    with server:
        refused(infer(*flags), "is not trusted: self")
        refused(infer(*flags, "--prometheus-ca-file", key), "key.pem: cannot read certificates")
        assert infer(*flags, "--prometheus-ca-file", certificate).status == 0


@pytest.mark.parametrize(
    ("flag", "saying"),
    [
        ("--prometheus-url=127.0.0.1:9090", "must be like http://prometheus:9090"),
        ("--prometheus-url=http://127.0.0.1:port", "must be like"),
        ("--traffic-source=isto", "did you mean 'istio'?"),
        ("--traffic-source=absent.yaml", "absent.yaml: cannot read it"),
        ("--traffic-window=5", "--traffic-window: '5' has no unit"),
        ("--traffic-window=0s", "not between 1s and 365d"),
        ("--traffic-window=5m]) or up[5m", "is not a duration"),
        ("--prometheus-token-file=absent", "absent: cannot read it"),
        ("--prometheus-password-file=absent", "needs --prometheus-username"),
        ("--prometheus-tenant=a\nb", "must be one line"),
    ],
)
def test_a_bad_flag_is_named_and_nothing_is_asked(infer, server, flag, saying):
    refused(infer("--prometheus-url", server.url, flag), saying)
    assert server.requests == []


def test_a_flag_that_would_do_nothing_is_refused(infer):
    refused(infer("--traffic-source=istio"), "--traffic-source needs --prometheus-url")


@pytest.mark.parametrize(
    ("text", "saying"),
    [
        ("", "must hold one source"),
        ("querys: []", "querys: unknown field; did you mean 'queries'?"),
        ("queries: [{query: up, from: {namespace: a, name: 'b) or (c'}}]", "queries[0].from.name: 'b) or (c' is not"),
    ],
)
def test_a_bad_source_file_is_named(infer, server, tmp_path, text, saying):
    (path := tmp_path / "source.yaml").write_text(text)
    refused(infer("--prometheus-url", server.url, "--traffic-source", path), saying)
