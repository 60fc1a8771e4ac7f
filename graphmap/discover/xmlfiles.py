"""Parsing XML within limits, and telling GraphML from SNDlib by the root element."""

from xml.etree.ElementTree import Element, ParseError, fromstring

from graphmap.discover.graphml import read_graphml
from graphmap.discover.limits import check_items
from graphmap.discover.sndlib import read_sndlib
from graphmap.discover.wiring import Wiring
from graphmap.errors import InvalidInput
from graphmap.files.objects import blaming
from graphmap.files.text import Text


def read_xml(text: Text) -> Wiring:
    with blaming(text.source):
        root = _parse(text.content)
        if root.tag == "graphml":
            return read_graphml(root)
        if root.tag == "network":
            return read_sndlib(root)
        raise InvalidInput(
            f"the root element is <{root.tag}>; discover reads GraphML's <graphml> or SNDlib's <network>"
        )


def _parse(content: str) -> Element:
    """Parses XML, and removes the namespaces from its tags, because files that are written by hand often lack them."""
    if "<!ENTITY" in content:
        raise InvalidInput("XML entities can expand without limit and are refused; write their values out")
    check_items(content.count("<") - content.count("</") // 2 + content.count("="))
    try:
        root = fromstring(content.lstrip())
    except (ParseError, ValueError) as error:
        kind = "GraphML" if "<graphml" in content else "XML"
        raise InvalidInput(f"not valid {kind}: {error}") from None
    local: dict[str, str] = {}
    for element in root.iter():
        element.tag = local.get(element.tag) or local.setdefault(element.tag, element.tag.rpartition("}")[2])
    return root
