"""The bits of the packet mark that the agent uses.

The highest bit of the mask shows that the agent set the mark. The other bits hold the number of an exit. The agent
ignores a mark without that highest bit, and does not clear it. This protects the small numbers that people often choose
as marks, although they lie within the mask.
"""

from graphmap.errors import InvalidInput

DEFAULT_MASK = 0x7F
"""The default mask avoids Amazon's VPC CNI (0x80), Cilium (0xf00), kube-proxy (0xc000) and Calico (0xffff0000)."""


class Marks:
    def __init__(self, mask: int) -> None:
        self.mask, self._unit = mask, mask & -mask
        if not 0 < self._unit < mask < 1 << 32 or (mask + self._unit) & mask:
            raise InvalidInput(f"--mark-mask {mask:#x} must be one run of 2 to 32 bits, such as {DEFAULT_MASK:#x}")
        self.flag = 1 << mask.bit_length() - 1
        self.exits = self.flag // self._unit - 1
        """How many exits the mask can number. The first is 1."""

    def of(self, exit_number: int) -> int:
        return self.flag | exit_number * self._unit
