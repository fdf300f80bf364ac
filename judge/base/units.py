"""Times and sizes as people write them."""

import re

from judge.base.errors import UsageError

MIB = 1 << 20
_QUANTITY = re.compile(r"\s*(\d+\.?\d*(?:e[-+]?\d+)?|\.\d+)\s*([a-z]*)\s*")
_SECONDS = {"": 1.0, "s": 1.0, "sec": 1.0, "ms": 0.001, "m": 60.0, "min": 60.0, "h": 3600.0}
_BYTES = {"": float(MIB)} | {
    prefix + ending: float(scale)
    for prefix, scale in (("k", 1 << 10), ("m", MIB), ("g", 1 << 30))
    for ending in ("", "b", "ib")
}


def _quantity(value: object, scales: dict[str, float], largest: float, examples: str) -> float:
    match = _QUANTITY.fullmatch(str(value).lower())
    if not match or match[2] not in scales or not 0 < float(match[1]) * scales[match[2]] <= largest:
        raise UsageError(f"'{value}' is not {examples}")
    return float(match[1]) * scales[match[2]]


def parse_seconds(value: object) -> float:
    return _quantity(value, _SECONDS, 1e7, "a positive time such as 2, 2.5s or 1500ms")


def parse_bytes(value: object) -> int:
    """A bare number is MiB. As on contest judges, MB and GB are binary too."""
    return max(1, int(_quantity(value, _BYTES, 2**44, "a positive size such as 256, 256MB or 1G")))


def parse_count(value: object) -> int:
    digits = str(value).replace("_", "").replace(",", "")
    return max(1, round(_quantity(digits, {"": 1.0}, 1e18, "a positive count such as 5000 or 2e5")))


def show_seconds(seconds: float) -> str:
    if seconds < 0.9995:
        return f"{seconds * 1000:.0f} ms" if seconds >= 0.00095 else "<1 ms"
    return f"{seconds:.2f} s"


def show_bytes(size: float) -> str:
    if 0 < size < 1000:
        return counted(round(size), "byte")
    return f"{size / MIB:.4g} MiB" if size < 9999 * MIB else f"{size / MIB:.0f} MiB"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
