"""The oracles' names, in a module that the command line and the specs can import at no cost."""

from typing import Literal, get_args

OracleName = Literal["auto", "star", "tree", "clique", "exact", "search"]
ORACLES: tuple[OracleName, ...] = get_args(OracleName)
