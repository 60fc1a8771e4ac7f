"""Where the API server is, how to reach it and who we are. What works for kubectl works here.

The Kubernetes client parses the kubeconfig. Every connection, kopf's too, gets its TLS, proxy and token from here.
"""

from __future__ import annotations

import asyncio
import os
import ssl
import tempfile
import time
from functools import partial
from pathlib import Path

import yaml
from kubernetes import client, config
from kubernetes.config.exec_provider import ExecProvider
from kubernetes.config.incluster_config import InClusterConfigLoader
from kubernetes.config.kube_config import ConfigNode, KubeConfigLoader, KubeConfigMerger

from graphmap.errors import InvalidInput
from graphmap_operator.kube.login import Login, Source, TokenFile, ask_client, run_plugin
from graphmap_operator.kube.proxy import proxy_for
from graphmap_operator.tasks import in_thread

SERVICE_ACCOUNT = Path("/var/run/secrets/kubernetes.io/serviceaccount")

REUSE_SECONDS = 1.0
"""The least time between two readings of a token file, or two runs of a plugin."""


class Credentials:
    def __init__(self, configuration: client.Configuration, namespace: str, source: Source, proxy: str | None) -> None:
        self.namespace = namespace
        """The namespace of the kubeconfig's context, or of the pod."""
        self.server = str(configuration.host).rstrip("/")
        self.server_name: str | None = configuration.tls_server_name
        """The name that the server's certificate must have, if not its host's."""
        self.proxy = proxy_for(self.server, proxy)
        self._configuration, self._source = configuration, source
        self._login = source()
        self.tls = self._new_tls(self._login)
        """The TLS context, which is the same object until the client certificate changes."""
        self._asked_at = time.monotonic()
        self._seconds = self._login.seconds
        self._fault: InvalidInput | None = None
        self._renewing = asyncio.Lock()

    @classmethod
    def load(cls, kubeconfig: str | None = None, context: str | None = None) -> Credentials:
        """Loads the named file, else KUBECONFIG, else the pod's service account, else ~/.kube/config."""
        kubeconfig = kubeconfig or os.environ.get("KUBECONFIG")
        in_pod = not (kubeconfig or context) and "KUBERNETES_SERVICE_HOST" in os.environ
        try:
            return cls._of_pod() if in_pod else cls._of_kubeconfig(kubeconfig or "~/.kube/config", context)
        except (config.ConfigException, InvalidInput, OSError, ValueError, yaml.YAMLError) as error:
            what = "the pod's service account" if in_pod else f"the kubeconfig {kubeconfig or '~/.kube/config'}"
            raise InvalidInput(f"cannot use {what}: {error}") from error

    @classmethod
    def _of_pod(cls) -> Credentials:
        configuration, token = client.Configuration(), SERVICE_ACCOUNT / "token"
        InClusterConfigLoader(str(token), str(SERVICE_ACCOUNT / "ca.crt")).load_and_set(configuration)
        return cls(configuration, (SERVICE_ACCOUNT / "namespace").read_text().strip(), TokenFile(token), None)

    @classmethod
    def _of_kubeconfig(cls, paths: str, context: str | None) -> Credentials:
        merged = KubeConfigMerger(paths).config
        if merged is None:
            raise InvalidInput("there is no such file")
        chosen = merged["contexts"].get_with_name(context or merged["current-context"])["context"]
        cluster = merged["clusters"].get_with_name(chosen["cluster"])["cluster"]
        user = merged["users"].get_with_name(chosen.safe_get("user"), safe=True)
        source = _take_source(user["user"], cluster) if user and user.safe_get("user") else None
        configuration = client.Configuration()
        KubeConfigLoader(merged, context, config_base_path=None).load_and_set(configuration)
        namespace = chosen.safe_get("namespace") or "default"
        source = source or partial(ask_client, configuration)
        return cls(configuration, namespace, source, cluster.safe_get("proxy-url"))

    async def authorization(self) -> str | None:
        """Returns the Authorization header, renewed if due, or raises InvalidInput. Call this before reading `tls`."""
        if self._is_due():
            async with self._renewing:
                if self._is_due():
                    await self._renew()
        if self._fault:
            raise InvalidInput(str(self._fault))
        return self._login.header

    def refused(self) -> None:
        """Marks the credentials for renewal after a 401: they were revoked, or expired early."""
        self._seconds = 0.0

    def _is_due(self) -> bool:
        return time.monotonic() - self._asked_at >= max(self._seconds, REUSE_SECONDS)

    async def _renew(self) -> None:
        try:
            login = await in_thread(self._source)  # A plugin may take seconds.
            if login.certificate != self._login.certificate:
                self.tls = self._new_tls(login)
            self._login, self._seconds, self._fault = login, login.seconds, None
        except InvalidInput as error:
            self._seconds, self._fault = 0.0, error
        self._asked_at = time.monotonic()

    def _new_tls(self, login: Login) -> ssl.SSLContext:
        configuration = self._configuration
        try:
            context = ssl.create_default_context(cafile=configuration.ssl_ca_cert)
            if login.certificate:
                with tempfile.NamedTemporaryFile("w") as file:  # ssl cannot load a key from memory.
                    print(login.certificate, file=file, flush=True)
                    context.load_cert_chain(file.name)
            elif configuration.cert_file:
                context.load_cert_chain(configuration.cert_file, configuration.key_file)
        except OSError as error:
            raise InvalidInput(f"cannot load the CA or the client certificate: {error}") from error
        # Like Go, accept a CA that is not a root, or lacks the key identifier or key usage that Python 3.13 asks for.
        context.verify_flags = context.verify_flags & ~ssl.VERIFY_X509_STRICT | ssl.VERIFY_X509_PARTIAL_CHAIN
        if not configuration.verify_ssl:
            context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        return context


def _take_source(user: ConfigNode, cluster: ConfigNode) -> Source | None:
    """Take a token file or a plugin out of the user's entry, so that the client does not use it too."""
    folder = Path(user.path).absolute().parent
    token, token_file, plugin = user.safe_get("token"), user.value.pop("tokenFile", None), user.value.pop("exec", None)
    if token_file:
        return TokenFile(folder / token_file, token or "")
    if plugin and not token:
        return partial(run_plugin, ExecProvider(ConfigNode("exec", plugin), str(folder), cluster))
    return None
