"""Every client accepts the certificates, proxies and token files that kubectl does."""

import shutil
import ssl

import pytest

from graphmap.errors import GraphMapError, InvalidInput
from graphmap_operator.kube import credentials
from graphmap_operator.kube.proxy import proxy_for
from hack.programs import CommandFailed, run
from tests.kube.certificates import NAME
from tests.kube.clients import CLIENTS, PATH

TRUSTED = {
    "a root with no key identifier or key usage": {},
    "an intermediate alone": {"ca": "ca"},
    "another name in tls-server-name": {"host": "127.0.0.1", "tls-server-name": NAME},
}
DISTRUSTED = {
    "another root": {"ca": "other-root"},
    "another address": {"host": "127.0.0.1"},
    "another name": {"tls-server-name": "other.cluster.test"},
}


@pytest.fixture(params=CLIENTS)
def client(request):
    return CLIENTS[request.param]


@pytest.fixture(autouse=True)
def strict_by_default(monkeypatch):
    """As from Python 3.13."""
    create = ssl.create_default_context

    def create_strict(*arguments, **options):
        context = create(*arguments, **options)
        context.verify_flags |= ssl.VERIFY_X509_STRICT
        return context

    monkeypatch.setattr(ssl, "create_default_context", create_strict)


@pytest.mark.parametrize("case", TRUSTED)
def test_certificates_that_are_trusted(server, client, case):
    server.write_kubeconfig(**TRUSTED[case])
    assert client() == ["one"]


@pytest.mark.parametrize("case", DISTRUSTED)
def test_a_wrong_chain_or_name_is_refused(server, client, case):
    server.write_kubeconfig(**DISTRUSTED[case])
    with pytest.raises(GraphMapError, match="certificate verify failed"):
        client()
    assert not server.times


@pytest.mark.parametrize("case", TRUSTED | DISTRUSTED)
def test_kubectl_judges_them_alike(server, tools, case):
    """The proxy takes it to the server, whose name it could not resolve."""
    proxy = {"proxy-url": f"http://127.0.0.1:{server.proxy_port}"}
    kubeconfig = server.write_kubeconfig(**(TRUSTED | DISTRUSTED)[case], **proxy)
    command = (tools("kubectl"), f"--kubeconfig={kubeconfig}", f"--cache-dir={server.folder}", "get", "--raw", PATH)
    if case in TRUSTED:
        assert '"one"' in run(*command)
    else:
        with pytest.raises(CommandFailed, match="x509"):
            run(*command)


@pytest.mark.parametrize(("no_proxy", "tunnelled"), [("example.test", True), ("example.test, .cluster.test", False)])
def test_the_proxy_is_used_unless_no_proxy_names_the_server(server, client, monkeypatch, no_proxy, tunnelled):
    monkeypatch.setenv("HTTPS_PROXY", f"127.0.0.1:{server.proxy_port}")
    monkeypatch.setenv("NO_PROXY", no_proxy)
    assert client() == ["one"]
    assert {each.split()[1] for each in server.tunnels} == ({f"{NAME}:{server.port}"} if tunnelled else set())


def test_a_proxy_that_refuses_is_named_without_its_password(server, client, monkeypatch):
    monkeypatch.setenv("NO_PROXY", "*")
    server.write_kubeconfig(**{"proxy-url": f"http://me:hunter2@127.0.0.1:{server.proxy_port}"})
    server.proxy_answer = "403 Forbidden"
    with pytest.raises(GraphMapError, match=r"the proxy refuses .*: 403 Forbidden") as refusal:
        client()
    assert "hunter2" not in str(refusal.value)
    assert "Proxy-Authorization: Basic bWU6aHVudGVyMg==" in server.tunnels[0]


@pytest.mark.parametrize(
    ("host", "direct", "proxied"),
    [
        ("198.18.0.1", ["*", "198.18.0.1", "198.18.0.0/15", "a,198.18.0.1:443"], ["", ".1", "198.18.0.1:80", "::/0"]),
        ("[2001:db8::1]:6443", ["2001:db8::/32", "2001:db8:0::1", "[2001:db8::1]:6443"], ["[2001:db8::1]:443"]),
        ("a.b.test", ["A.B.test", "b.test", ".b.test", "*.b.test", "b.test:443"], [",", ".a.b.test", "est", "a.b"]),
        ("localhost", [""], []),
        ("127.0.0.2", [""], []),
        ("[::1]", [""], []),
    ],
)
def test_no_proxy_is_read_as_go_reads_it(monkeypatch, host, direct, proxied):
    monkeypatch.setenv("https_proxy", "http://proxy.test")
    for no_proxy in direct + proxied:
        monkeypatch.setenv("no_proxy", no_proxy)
        assert proxy_for(f"https://{host}") == (None if no_proxy in direct else "http://proxy.test"), no_proxy


def test_a_socks_proxy_is_refused_clearly():
    with pytest.raises(InvalidInput, match="uses socks5"):
        proxy_for(f"https://{NAME}", "socks5://127.0.0.1")


def test_a_token_file_may_end_in_a_newline_and_lie_beside_the_kubeconfig(server, client):
    (server.folder / "token").write_text("secret\n")
    server.write_kubeconfig({"tokenFile": "token", "token": "older"})
    assert client() == ["one"]


def test_in_a_pod(server, client, certificates, monkeypatch):
    (server.folder / "token").write_text("secret\n")
    (server.folder / "namespace").write_text("ours")
    shutil.copy(certificates.certificate("root"), server.folder / "ca.crt")
    monkeypatch.setattr(credentials, "SERVICE_ACCOUNT", server.folder)
    monkeypatch.delenv("KUBECONFIG")
    monkeypatch.setenv("KUBERNETES_SERVICE_HOST", NAME)
    monkeypatch.setenv("KUBERNETES_SERVICE_PORT", str(server.port))
    monkeypatch.setenv("HTTPS_PROXY", f"http://127.0.0.1:{server.proxy_port}")
    monkeypatch.setenv("NO_PROXY", NAME)
    assert (client(), server.tunnels) == (["one"], [])


def test_a_client_certificate(server, client, certificates):
    server.user = "first"
    files = {"client-certificate": certificates.certificate("first"), "client-key": certificates.key("first")}
    server.write_kubeconfig({field: str(path) for field, path in files.items()})
    assert client() == ["one"]
