"""Manages reverse-path filtering. In strict mode, it drops IPv4 packets that do not arrive by the ordinary route.

Pinned packets may arrive by another route, and the filter's lookup cannot see which pair they belong to. So where the
filter is strict on a link that is used for pinning, the agent makes it loose. It records the original value in an
alternative name of the interface, which outlasts the agent and goes when the interface does.
"""

import contextlib
import socket
import struct
from collections.abc import Collection, Iterator
from pathlib import Path

from pyroute2.netlink import NLM_F_ACK, NLM_F_DUMP, NLM_F_REQUEST, nlmsg
from pyroute2.netlink.nlsocket import NetlinkSocket
from pyroute2.netlink.rtnl import RTM_DELLINKPROP, RTM_GETLINK, RTM_NEWLINK, RTM_NEWLINKPROP, RTM_SETLINK
from pyroute2.netlink.rtnl.ifinfmsg import ifinfmsg

from graphmap_operator.agent.nfnetlink import nested, raw

STRICT, LOOSE = 1, 2
RELEASED_VALUES = {20: 0, 21: 1}
"""The values that release 0.1.0 wrote to rp_filter, each with the original value that it stands for."""

_SETTINGS = Path("/proc/sys/net/ipv4/conf")
_INET_CONF, _RP_FILTER = 1, 8
_RECORD = "graphmap-{index}-rp_filter-was-{mode}"


class _LinkMessage(nlmsg):  # type: ignore[misc]
    """A netlink message that changes an interface's settings. A container cannot write to /proc/sys."""

    fields = ifinfmsg.fields
    nla_map = ((26, "IFLA_AF_SPEC", "cdata"),)


def loosen(netlink: NetlinkSocket, interfaces: Collection[str], dry_run: bool) -> list[str]:
    """Loosen these interfaces and restore all others. Returns the changes as text."""
    modes, changes = _read("rp_filter"), []
    for_all = modes.pop("all")
    for name, index, recorded in _links(netlink):
        if (mode := modes.get(name)) is None:
            continue
        own = recorded[0] if recorded and mode == LOOSE else RELEASED_VALUES.get(mode, mode)
        wanted = LOOSE if name in interfaces and max(own, for_all) == STRICT else own
        if wanted != mode:
            changes.append(f"{'-' if wanted == own else '+'} loose rp_filter on {name}")
        if dry_run:
            continue
        # Write the record before loosening, and remove it after restoring. Then it is safe to kill the agent.
        record = {own} - {wanted}
        for each in record.difference(recorded):
            _change_record(netlink, RTM_NEWLINKPROP, index, each)
        if wanted != mode:
            _write(netlink, index, wanted)
        for each in set(recorded) - record:
            _change_record(netlink, RTM_DELLINKPROP, index, each)
    return changes


def dropping_marked(loosened: Collection[str]) -> list[str]:
    """The interfaces that would drop marked packets: their strict filter uses the mark to look up the route back."""
    modes, marked = _read("rp_filter"), _read("src_valid_mark")
    strict = (name for name in modes.keys() - {"all", "lo", *loosened} if max(modes[name], modes["all"]) == STRICT)
    return sorted(name for name in strict if marked["all"] or marked.get(name))


def _read(setting: str) -> dict[str, int]:
    values = {}
    for folder in _SETTINGS.iterdir():
        with contextlib.suppress(FileNotFoundError):  # Pods' interfaces come and go.
            values[folder.name] = int((folder / setting).read_text())
    del values["default"]
    return values


def _links(netlink: NetlinkSocket) -> Iterator[tuple[str, int, list[int]]]:
    """Each interface's name, index and recorded modes."""
    netlink.marshal.msg_map[RTM_NEWLINK] = ifinfmsg
    for link in list(netlink.nlm_request(ifinfmsg(), RTM_GETLINK, NLM_F_REQUEST | NLM_F_DUMP)):
        index, properties = link["index"], link.get_attr("IFLA_PROP_LIST")
        names = properties.get_attrs("IFLA_ALT_IFNAME") if properties else ()
        recorded = [mode for mode in range(LOOSE) if _RECORD.format(index=index, mode=mode) in names]
        yield link.get_attr("IFLA_IFNAME"), index, recorded


def _change_record(netlink: NetlinkSocket, verb: int, index: int, mode: int) -> None:
    request = ifinfmsg()
    request["index"] = index
    request["attrs"] = [("IFLA_PROP_LIST", {"attrs": [("IFLA_ALT_IFNAME", _RECORD.format(index=index, mode=mode))]})]
    list(netlink.nlm_request(request, verb, NLM_F_REQUEST | NLM_F_ACK))


def _write(netlink: NetlinkSocket, index: int, mode: int) -> None:
    request = _LinkMessage()
    request["index"] = index
    setting = nested(socket.AF_INET, nested(_INET_CONF, raw(_RP_FILTER, struct.pack("=I", mode))))
    request["attrs"] = [("IFLA_AF_SPEC", setting)]
    list(netlink.nlm_request(request, RTM_SETLINK, NLM_F_REQUEST | NLM_F_ACK))
