"""Amounts as people read them, in the notation of Kubernetes quantities."""

_DECIMAL = (("P", 1e15), ("T", 1e12), ("G", 1e9), ("M", 1e6), ("k", 1e3))
_BINARY = (("Pi", 2.0**50), ("Ti", 2.0**40), ("Gi", 2.0**30), ("Mi", 2.0**20), ("Ki", 2.0**10))


def format_bandwidth(bits_per_second: float) -> str:
    """Formats bits per second as a quantity: `2.5e9` becomes `2.5G`."""
    return _scaled(bits_per_second, _DECIMAL)


def format_load(bits_per_second: float) -> str:
    """Formats a bandwidth with three significant digits."""
    return format_bandwidth(float(f"{bits_per_second:.3g}"))


def format_amount(resource: str, amount: float) -> str:
    """Formats an amount of a resource. Bytes take binary suffixes (`16Gi`); cores and devices are plain numbers."""
    in_bytes = resource in ("memory", "ephemeral-storage") or resource.startswith("hugepages-")
    return _scaled(amount, _BINARY if in_bytes else ())


def format_seconds(seconds: float) -> str:
    """Formats a time as a Kubernetes duration, to the second: `3900` becomes `1h5m`."""
    minutes, rest = divmod(abs(round(seconds)), 60)
    parts = zip((*divmod(minutes, 60), rest), "hms", strict=True)
    return "-" * (round(seconds) < 0) + ("".join(f"{count}{unit}" for count, unit in parts if count) or "0s")


def format_money(amount: float) -> str:
    """Formats a cost. Prices name no currency, so neither does this."""
    return f"{amount:,.0f}" if abs(amount) >= 100 or not amount else f"{amount:.2f}"


def format_percent(share: float) -> str:
    return "<1%" if 0 < share < 0.01 else f"{share:,.0%}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _scaled(amount: float, suffixes: tuple[tuple[str, float], ...]) -> str:
    suffix, factor = next((pair for pair in suffixes if abs(amount) >= pair[1]), ("", 1.0))
    return f"{amount / factor:.3f}".rstrip("0").rstrip(".") + suffix
