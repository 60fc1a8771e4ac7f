"""The flags that say where traffic is measured. Several commands take them.

@with_measuring
def command(..., measuring: Measuring = NOT_MEASURING) -> None:
    figures = measuring.figures()  # None without --prometheus-url
"""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, get_type_hints
from urllib.parse import unquote, urlsplit

import typer

from graphmap.cli.terminal import tell
from graphmap.errors import InvalidInput

if TYPE_CHECKING:
    from graphmap.measured import Figures, Server, TrafficSettings
    from graphmap.measured.sources import TrafficSource

_URL = "Use the traffic that this Prometheus has measured. The URL may have a path prefix."
_SOURCE = "What measures it: agent, istio, retina, caretta, beyla, netobserv, or a file with your own queries."


def _flag(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


@dataclass(frozen=True)
class Measuring:
    """The flags for measured traffic, one for each field."""

    prometheus_url: Annotated[str | None, _flag("URL", _URL)] = None
    traffic_source: Annotated[str, _flag("NAME|FILE", _SOURCE)] = "agent"
    traffic_window: Annotated[str, _flag("DURATION", "A figure is the mean rate over this time.")] = "5m"
    prometheus_timeout: Annotated[str, _flag("DURATION", "How long one query may take.")] = "30s"
    prometheus_token_file: Annotated[Path | None, _flag("FILE", "Send the bearer token in this file.")] = None
    prometheus_username: Annotated[str | None, _flag("NAME", "Use basic authentication, as this user.")] = None
    prometheus_password_file: Annotated[Path | None, _flag("FILE", "Holds that user's password.")] = None
    prometheus_ca_file: Annotated[Path | None, _flag("FILE", "Trust these certificates, in PEM.")] = None
    prometheus_tenant: Annotated[str | None, _flag("NAME", "Send this as X-Scope-OrgID, as Mimir needs.")] = None

    def figures(self) -> Figures | None:
        """Asks Prometheus, and tells the user of any warnings."""
        if (settings := self.settings()) is None:
            return None
        from graphmap.measured import measure

        figures = measure(settings)
        tell("note", figures.warnings)
        return figures

    def settings(self) -> TrafficSettings | None:
        """Checks the flags. Returns None without `--prometheus-url`. Raises InvalidInput."""
        if self.prometheus_url is None:
            for name in (each.name for each in fields(self) if getattr(self, each.name) != each.default):
                raise InvalidInput(f"--{name.replace('_', '-')} needs --prometheus-url")
            return None
        from graphmap.measured import TrafficSettings

        window = _seconds("--traffic-window", self.traffic_window)
        return TrafficSettings(self._server(self.prometheus_url), _source(self.traffic_source), window)

    def _server(self, url: str) -> Server:
        from graphmap.measured import Server

        try:
            parts = urlsplit(url.strip())
            valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            valid = False
        if not valid or parts.query or parts.fragment:  # The text may hold a password, so it is not repeated.
            raise InvalidInput("--prometheus-url must be like http://prometheus:9090 or https://example.com/prefix")
        username = self.prometheus_username or (parts.username and unquote(parts.username))
        if self.prometheus_token_file and username:
            raise InvalidInput("give --prometheus-token-file or a user name, not both")
        if self.prometheus_password_file and not username:
            raise InvalidInput("--prometheus-password-file needs --prometheus-username")
        if (tenant := self.prometheus_tenant) and not (tenant.isascii() and tenant.isprintable()):
            raise InvalidInput("--prometheus-tenant must be one line of ASCII")
        return Server(
            f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path.rstrip('/')}",
            _seconds("--prometheus-timeout", self.prometheus_timeout),
            self.prometheus_token_file,
            username,
            self.prometheus_password_file or unquote(parts.password or ""),
            self.prometheus_ca_file,
            tenant,
        )


NOT_MEASURING = Measuring()


def with_measuring(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command the flags, in place of its parameter `measuring`."""
    flags = get_type_hints(Measuring, include_extras=True)

    @functools.wraps(command)
    def with_flags(**arguments: Any) -> None:
        measuring = Measuring(**{name: arguments.pop(name) for name in flags})
        command(**arguments, measuring=measuring)

    signature = inspect.signature(command, eval_str=True)
    parameters = [each for each in signature.parameters.values() if each.name != "measuring"]
    parameters += [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=getattr(Measuring, name), annotation=flag)
        for name, flag in flags.items()
    ]
    with_flags.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    with_flags.__annotations__ = {each.name: each.annotation for each in parameters}
    return with_flags


def _seconds(flag: str, text: str) -> float:
    from graphmap.files.objects import blaming
    from graphmap.spec.quantities import parse_duration

    with blaming(flag):
        if not 1 <= (seconds := parse_duration(text)) <= 365 * 86400:
            raise InvalidInput(f"{text!r} is not between 1s and 365d")
    return seconds


def _source(name: str) -> TrafficSource:
    from graphmap.files.documents import read_documents
    from graphmap.files.objects import blaming
    from graphmap.files.text import read_text
    from graphmap.measured.sources import TrafficSource, known_sources
    from graphmap.spec.base import suggestion

    if source := known_sources().get(name):
        return source
    if not any(sign in name for sign in "./\\") and not Path(name[:255]).is_file():
        fix = suggestion(name, known_sources())
        raise InvalidInput(f"--traffic-source: {name!r} is neither a known source nor a file; {fix}")
    if len(documents := read_documents(read_text(name))) != 1:
        raise InvalidInput(f"{name}: the file must hold one source, and has {len(documents)} documents")
    with blaming(documents[0].place):
        return TrafficSource.read(documents[0].value)
