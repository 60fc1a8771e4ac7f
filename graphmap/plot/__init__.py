"""Draws the network, with links coloured by congestion. matplotlib is optional, so it is imported only when needed."""

from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

from graphmap.arrays import Floats
from graphmap.errors import InvalidInput
from graphmap.files.destination import check_writable
from graphmap.model.loads import busier
from graphmap.model.substrate import Substrate


def check_destination(path: Path) -> None:
    """Check that `draw` can work, so that the user does not find out only after a long plan."""
    check_writable("--plot", path, (".svg", ".png"))
    if find_spec("matplotlib") is None:
        raise InvalidInput("--plot needs matplotlib; run `pip install matplotlib scipy`")


def draw(substrate: Substrate, loads: Floats, path: Path) -> None:
    """Draws the network with each link's busier direction. `loads` is by link and direction."""
    from graphmap.plot.figure import save_figure

    save_figure(substrate, busier(loads), path)


def draw_comparison(substrate: Substrate, link_loads: Mapping[str, Floats], path: Path, guessed: bool = False) -> None:
    """Draws the network once for each title in `link_loads`, side by side and on one colour scale.

    If both speeds and traffic are `guessed`, it only ranks the links, and gives no congestion.
    """
    from graphmap.plot.figure import save_comparison

    save_comparison(substrate, link_loads, path, guessed)
