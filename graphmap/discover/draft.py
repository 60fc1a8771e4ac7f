"""The Substrate that `discover` has drafted, and its YAML."""

import json
from dataclasses import dataclass, field
from typing import Any

from graphmap.files.documents import PLAIN_TEXT
from graphmap.spec.names import API_VERSION, SUBSTRATE_NAME
from graphmap.spec.substrate import SubstrateSpec

CLIENT_SIDE_APPLY_BYTES = 250 * 1024
"""Plain `kubectl apply` copies the object into an annotation of at most 256 KiB."""
ETCD_VALUE_BYTES = 1536 * 1024
"""The most that etcd stores in one value, by default."""


@dataclass
class SubstrateDraft:
    spec: dict[str, Any]
    notes: list[str] = field(default_factory=list)
    """Notes for the user on what was assumed or left out."""
    origins: list[str] = field(default_factory=list)
    """Notes on where the speeds and the price of a tree come from."""

    def finish(self) -> str:
        """Returns the Substrate as YAML. Raises InvalidInput if the API server would refuse it."""
        SubstrateSpec.parse(self.spec)
        size = len(json.dumps(self.spec, separators=(",", ":")))
        if size > ETCD_VALUE_BYTES:
            self.notes.append(
                "this Substrate is larger than the 1.5 MiB that etcd stores; describe a part of the network"
            )
        elif size > CLIENT_SIDE_APPLY_BYTES:
            self.notes.append("this Substrate is too large for plain `kubectl apply`; add --server-side")
        lines = [f"apiVersion: {API_VERSION}", "kind: Substrate", "metadata:", f"  name: {SUBSTRATE_NAME}", "spec:"]
        for name, value in self.spec.items():
            if not isinstance(value, list):
                lines.append(f"  {name}: {_inline(value)}")
            elif value:
                lines += [f"  {name}:", *(f"    - {_inline(item)}" for item in value)]
        return "\n".join(lines)


def _inline(value: object) -> str:
    """Formats a value as one line of YAML. PyYAML would not quote `n` or `1e3`, which kubectl then misreads."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_inline(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    return value if isinstance(value, str) and PLAIN_TEXT.fullmatch(value) else json.dumps(value, ensure_ascii=False)
