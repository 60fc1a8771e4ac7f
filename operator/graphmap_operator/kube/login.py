"""The ways to prove who we are. Each gives a `Login`, and is asked again when that runs out or is refused.

The Kubernetes client has its own, but it reads a token file once, runs a plugin on every request in the last five
minutes of a token, never renews a plugin's certificate, and goes on with no credentials when a plugin fails.
"""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from kubernetes import client, config
from kubernetes.config.exec_provider import ExecProvider

from graphmap.errors import InvalidInput

EARLY_SECONDS = 10.0
"""A plugin's credentials are renewed this long before they expire, because the server's clock may be ahead."""
REREAD_SECONDS = 10.0
"""How long a token with no known expiry is reused, unless the server refuses it."""


@dataclass(frozen=True)
class Login:
    header: str | None = field(repr=False)
    seconds: float
    """How long the login may be used before its source is asked again."""
    certificate: str | None = field(default=None, repr=False)
    """A client certificate and its key, as PEM."""


Source = Callable[[], Login]
"""A function that returns a fresh `Login`. It may block, and raises InvalidInput."""


class TokenFile:
    """Reads a token from a file. As in client-go, the last token stays in use while the file is missing or empty."""

    def __init__(self, path: Path, token: str = "") -> None:
        self._path, self._token = path, token.strip()

    def __call__(self) -> Login:
        fault = "it is empty"
        try:
            self._token = self._path.read_text().strip() or self._token
        except (OSError, UnicodeError) as error:
            fault = str(error)
        if not self._token:
            raise InvalidInput(f"cannot read the token file {self._path}: {fault}")
        return Login(f"Bearer {self._token}", REREAD_SECONDS)


def run_plugin(plugin: ExecProvider) -> Login:
    try:
        status = plugin.run()
        token, certificate, expiry = map(status.get, ("token", "clientCertificateData", "expirationTimestamp"))
        if not (token or certificate):
            raise ValueError("it gave neither a token nor a certificate")
        left = datetime.fromisoformat(expiry).timestamp() - time.time() if expiry else math.inf
        return Login(
            f"Bearer {token.strip()}" if token else None,
            max(left / 2, left - EARLY_SECONDS),
            f"{certificate}\n{status.get('clientKeyData', '')}" if certificate else None,
        )
    except (config.ConfigException, OSError, ValueError, TypeError, AttributeError) as error:
        raise InvalidInput(f"the credential plugin {plugin.args[0]} failed: {error}") from error


def ask_client(configuration: client.Configuration) -> Login:
    """Returns the login for a token or password in the kubeconfig, or for an `auth-provider`."""
    try:
        header = configuration.get_api_key_with_prefix("BearerToken", "authorization")
    except Exception as error:  # Each provider's library has its own errors.
        raise InvalidInput(f"cannot renew the kubeconfig's token: {error}") from error
    return Login(header.strip() if header else None, REREAD_SECONDS)
