"""Go through long outputs in C. Without a C compiler nothing is found, and Python does it all."""

import ctypes
import os
from ctypes import c_bool, c_char, c_char_p, c_int, c_int64, c_uint64
from functools import cache
from pathlib import Path

from judge.base.blobs import Blob
from judge.model.test import Comparison
from judge.runtime.cache.store import Cache
from judge.runtime.sandbox.compiling import Unbuildable, compiled


class _Blob(ctypes.Structure):
    _fields_ = (("path", c_char_p), ("data", c_char_p), ("size", c_int64), ("start", c_int64))


class _Rule(ctypes.Structure):
    _fields_ = (
        ("spacing", c_int),
        *((name, c_bool) for name in ("ignore_case", "bytewise", "numeric", "approximate")),
        *((name, c_char * 48) for name in ("absolute", "relative")),
        ("keys", c_uint64 * 2),
    )


@cache
def _library() -> ctypes.CDLL | None:
    sources = [Path(__file__).with_suffix(".c")]
    try:
        return ctypes.CDLL(compiled("scanner", sources, Cache(), "-O2", "-shared", "-fPIC"))
    except (Unbuildable, OSError):
        return None


def scan(
    function: str, pair: tuple[Blob, Blob], starts: tuple[int, int], comparison: Comparison
) -> list[int]:
    """The four numbers that a function of scanning.c gives, or none if it could not run."""
    if (library := _library()) is None:
        return []
    blobs = (
        _Blob(None, blob, len(blob), start)
        if isinstance(blob, bytes)
        else _Blob(os.fsencode(blob), None, 0, start)
        for blob, start in zip(pair, starts, strict=True)
    )
    rule = _Rule(
        ("any", "lines", "exact").index(comparison.spacing),
        comparison.ignore_case,
        comparison.bytewise,
        comparison.absolute is not None or comparison.relative is not None,
        comparison.approximate_integers,
        *(
            repr(each or 0).ljust(47).encode()
            for each in (comparison.absolute, comparison.relative)
        ),
        (c_uint64 * 2).from_buffer_copy(os.urandom(16)),
    )
    call, numbers = library[function], (c_int64 * 4)()
    call.restype = c_bool
    return list(numbers) if call((_Blob * 2)(*blobs), ctypes.byref(rule), numbers) else []
