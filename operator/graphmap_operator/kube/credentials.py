"""Where the API server is and who we are, as the Kubernetes client reads them. Nothing else imports that client."""

from __future__ import annotations

import os
import ssl
import time
from dataclasses import dataclass, field
from pathlib import Path

import yaml
from kubernetes import client, config

from graphmap.errors import InvalidInput

_POD_NAMESPACE = Path("/var/run/secrets/kubernetes.io/serviceaccount/namespace")

HEADER_SECONDS = 1.0
"""How long a token is reused. The client rebuilds its whole configuration whenever it is asked for one."""


@dataclass
class Credentials:
    configuration: client.Configuration
    namespace: str
    """The kubeconfig context's, or the pod's own."""
    _header: str | None = field(default=None, repr=False)
    _header_until: float = 0.0

    @classmethod
    def load(cls, kubeconfig: str | None = None, context: str | None = None) -> Credentials:
        """From the named file, else KUBECONFIG, else the pod's service account, else ~/.kube/config."""
        configuration = client.Configuration()
        kubeconfig = kubeconfig or os.environ.get("KUBECONFIG")
        try:
            if not (kubeconfig or context) and "KUBERNETES_SERVICE_HOST" in os.environ:
                config.load_incluster_config(configuration)
                return cls(configuration, _POD_NAMESPACE.read_text().strip())
            config.load_kube_config(kubeconfig, context, configuration, persist_config=False)
            contexts = config.kube_config.KubeConfigMerger(kubeconfig or config.KUBE_CONFIG_DEFAULT_LOCATION).config
            chosen = contexts["contexts"].get_with_name(context or contexts["current-context"])["context"]
        except (config.ConfigException, OSError, yaml.YAMLError) as error:
            raise InvalidInput(f"cannot use the kubeconfig {kubeconfig or '~/.kube/config'}: {error}") from error
        return cls(configuration, chosen.safe_get("namespace") or "default")

    @property
    def server(self) -> str:
        return str(self.configuration.host).rstrip("/")

    def authorization(self) -> str | None:
        """Ask for each request: tokens are rotated."""
        if (now := time.monotonic()) >= self._header_until:
            self._header = self.configuration.get_api_key_with_prefix("BearerToken", "authorization")
            self._header_until = now + HEADER_SECONDS
        return self._header

    def tls(self) -> ssl.SSLContext:
        context = ssl.create_default_context(cafile=self.configuration.ssl_ca_cert)
        if not self.configuration.verify_ssl:
            context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        if self.configuration.cert_file:
            context.load_cert_chain(self.configuration.cert_file, self.configuration.key_file)
        return context
