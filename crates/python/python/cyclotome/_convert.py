"""Checks what callers give, and turns it into the few types that the native module reads.

An array is never cast. A list has no dtype, so it is checked by its values.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, InputTypeError


def symbols(name: str, given: object, dtype: np.dtype[Any]) -> bytes | NDArray[Any]:
    """Bytes, or a plain array of `dtype`."""
    if isinstance(given, list | tuple | range):
        return integers(name, given, int(np.iinfo(dtype).max) + 1).astype(dtype)
    if not hasattr(given, "__array__"):
        return as_bytes(name, given)
    if isinstance(given, np.ma.MaskedArray):
        raise InputTypeError(f"{name} is a masked array; give its .data, and its .mask as any erasures")
    array: NDArray[Any] = np.asarray(given)
    if array.dtype != dtype:
        raise InputTypeError(
            f"{name} has the dtype {array.dtype}, but must have {dtype}; "
            f"if all its values fit, convert it with .astype(numpy.{dtype})"
        )
    return array


def shards(name: str, given: object, count: int) -> list[bytes | None] | NDArray[np.uint8]:
    """A list of `count` shards, or an array with that many along its last axis but one."""
    if hasattr(given, "__array__"):
        array: NDArray[np.uint8] = np.asarray(symbols(name, given, np.dtype(np.uint8)))
        if array.shape[-2:-1] != (count,):
            raise InputError(f"{name} has the shape {array.shape}, but must have (..., {count}, length)")
        return array
    if not isinstance(given, list | tuple):
        raise InputTypeError(f"{name} must be a list of {count} shards or an array, not {_type_of(given)}")
    if len(given) != count:
        raise InputError(f"{name} must have {count} shards, but has {len(given)}")
    return [shard if shard is None or type(shard) is bytes else as_bytes("a shard", shard) for shard in given]


def erasures(given: object, shape: Sequence[int], n: int) -> NDArray[np.bool_] | list[int]:
    """A mask of that shape, or positions in a word of n symbols."""
    array: NDArray[Any] = array_of("erasures", given)
    if array.dtype == np.bool_:
        if array.shape[-1:] == tuple(shape[-1:]):
            try:
                return np.broadcast_to(array, shape)
            except ValueError:
                pass
        raise InputError(f"erasures has the shape {array.shape}, but the symbols have {tuple(shape)}")
    # No word survives that many erasures, so these are a mask of 0s and 1s.
    if array.ndim and array.shape[-1] >= max(1, min(n, shape[-1])):
        raise InputTypeError(f"erasures looks like a mask, but has the dtype {array.dtype} and not bool")
    return indices("erasures", array, n)


def lost(given: object, count: int) -> list[int]:
    """The indices of some among `count` shards, from those or from a mask."""
    array: NDArray[Any] = array_of("lost", given)
    if array.dtype == np.bool_ and array.shape == (count,):
        array = np.flatnonzero(array)
    elif array.shape == (count,) and set(array.tolist()) <= {0, 1}:
        raise InputTypeError(f"lost looks like a mask, but has the dtype {array.dtype} and not bool")
    return indices("lost", array, count)


def indices(name: str, given: object, bound: int) -> list[int]:
    """A flat list of integers from 0 up to `bound`."""
    array: NDArray[Any] = integers(name, given, bound)
    if array.ndim != 1:
        raise InputError(f"{name} must be a flat list, but has the shape {array.shape}")
    return list(array.tolist())


def integers(name: str, given: object, bound: int) -> NDArray[Any]:
    """An array of integers that are from 0 up to `bound`."""
    array: NDArray[Any] = array_of(name, given)
    if array.size == 0:
        return array.astype(np.intp)
    if array.dtype.kind in "fO" and isinstance(given, list | tuple):
        # NumPy finds no integer dtype for a list with both small values and very large ones.
        array = np.array(given, object)
        is_integer: bool = all(isinstance(value, int | np.integer) for value in array.flat)
    else:
        is_integer = array.dtype.kind in "iu"
    if not is_integer:
        raise InputTypeError(f"{name} must hold integers, not {array_of(name, given).dtype}")
    if array.min() < 0:
        raise InputError(f"{name} holds {array.min()}, which is negative")
    if int(array.max()) >= bound:
        raise InputError(f"{name} holds {array.max()}, which is above {bound - 1}")
    return array


def as_bytes(name: str, given: Any) -> bytes:
    """The contents of a flat buffer whose items are bytes."""
    try:
        view: memoryview = memoryview(given)
    except (TypeError, ValueError):
        raise InputTypeError(f"{name} must be bytes or an array, not {_type_of(given)}") from None
    with view:
        if view.format.lstrip("@=<>") not in ("B", "c") or view.ndim != 1:
            raise InputTypeError(
                f"{name} must be a flat buffer of bytes, "
                f"but has the format {view.format!r} and the shape {view.shape}"
            )
        return view.tobytes()


def array_of(name: str, given: object) -> NDArray[Any]:
    if isinstance(given, Iterable) and not hasattr(given, "__array__"):
        given = list(given)
    try:
        return np.asarray(given)
    except ValueError:
        raise InputError(f"{name} has rows of unequal length") from None


def _type_of(given: object) -> str:
    return type(given).__name__
