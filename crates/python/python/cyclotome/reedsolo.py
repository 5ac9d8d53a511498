"""The class `RSCodec` of reedsolo 1.7, by Tomer Filiba and Stephen Karl Larroque, on Cyclotome's codec.

>>> from cyclotome.reedsolo import RSCodec
>>> codec = RSCodec(4)
>>> received = codec.encode(b"hello")
>>> received[1] = 0
>>> message, word, errata = codec.decode(received)
>>> message, list(errata)
(bytearray(b'hello'), [1])

It accepts only a codeword that is within reach, and raises where reedsolo may return another.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import ceil, isqrt
from operator import index
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _convert, _native
from ._errors import InputError, InputTypeError, UncorrectableError

__all__: list[str] = ["RSCodec", "ReedSolomonError"]

Data: TypeAlias = bytes | bytearray | memoryview | str | Sequence[int] | NDArray[np.integer[Any]]
# It is a bytearray, or above GF(2^8) an array("i"), which the types of the arguments cannot tell.
Symbols: TypeAlias = bytearray | Any
_Sequence = TypeVar("_Sequence", bound=Sequence[Any])

_DEFAULT_NSIZE: int = 255
_DEFAULT_PRIM: int = 0x11D


class ReedSolomonError(UncorrectableError):
    """A chunk cannot be corrected."""


class RSCodec:
    """Cuts data into chunks of `nsize - nsym` symbols, and adds `nsym` of parity to each.

    The field is GF(2^c_exp) modulo `prim`, and the roots are `generator^(fcr + i)`. The field grows to
    hold `nsize`. Outside GF(2^8), a default `prim` is replaced by one that suits, and a default `nsize`
    then becomes the longest. `single_gen` makes no difference.
    """

    def __init__(
        self,
        nsym: int = 10,
        nsize: int = _DEFAULT_NSIZE,
        fcr: int = 0,
        prim: int = _DEFAULT_PRIM,
        generator: int = 2,
        c_exp: int = 8,
        single_gen: bool = True,
    ) -> None:
        nsym, nsize, fcr, prim, generator, c_exp = map(index, (nsym, nsize, fcr, prim, generator, c_exp))
        if nsize > _DEFAULT_NSIZE and c_exp <= 8:
            c_exp = nsize.bit_length()
        if not 2 <= c_exp <= 16:
            raise InputError(f"the field is GF(2^{c_exp}), but c_exp must be from 2 to 16")
        if c_exp != 8 and prim == _DEFAULT_PRIM:
            prim = _default_prim(c_exp, generator)
            if nsize == _DEFAULT_NSIZE:
                nsize = 2**c_exp - 1
        if not 0 <= nsym < nsize:
            raise InputError(f"nsym is {nsym}, but must be from 0 up to nsize, which is {nsize}")
        if not _is_primitive(generator, prim, c_exp):
            raise InputError(
                f"generator = {generator} is not a primitive element of GF(2^{c_exp}) modulo prim = {prim:#x}"
            )

        self.nsym: int = nsym
        self.nsize: int = nsize
        self.fcr: int = fcr
        self.prim: int = prim
        self.generator: int = generator
        self.c_exp: int = c_exp
        self.field_charac: int = 2**c_exp - 1

    def chunk(self, data: _Sequence, chunksize: int) -> Iterator[_Sequence]:
        """Cuts data into pieces of that length. The last may be shorter."""
        for start in range(0, len(data), chunksize):
            piece: Any = data[start : start + chunksize]
            yield piece

    def encode(self, data: Data, nsym: int | None = None) -> Symbols:
        """Returns each chunk of the data with its parity."""
        nsym = nsym or self.nsym
        message: bytes = self._packed(data)
        if not message or not nsym:
            return self._unpacked(message)
        k: int = min(self.nsize - self.nsym, len(message) // self._width)
        return self._unpacked(self._code(k + nsym, k).encode(message))

    def decode(
        self,
        data: Data,
        nsym: int | None = None,
        erase_pos: Iterable[int] | None = None,
        only_erasures: bool = False,
    ) -> tuple[Symbols, Symbols, Symbols]:
        """Returns the message, the same with its parity, and the errata.

        `erase_pos` counts from the start of the data. The errata count from the start of their own chunks,
        and are each chunk's erasures and then its errors. It raises `ReedSolomonError` if a chunk fails.
        """
        nsym = nsym or self.nsym
        erased: list[int] = [] if erase_pos is None else self._erased(erase_pos, len(data))
        received: bytes = self._packed(data, erased)
        message, words, corrected = self._corrected(received, nsym, erased, 0 if only_erasures else None)
        if -1 in corrected:
            raise ReedSolomonError(self._why_it_failed(corrected.index(-1), nsym, erased))
        errata: bytes = _native.errata(received, words, self.nsize, self._width, erased)
        return self._unpacked(message), self._unpacked(words), self._unpacked(errata)

    def check(self, data: Data, nsym: int | None = None) -> list[bool]:
        """Returns for each chunk whether it is a codeword."""
        _, _, corrected = self._corrected(self._packed(data), nsym or self.nsym, [], 0)
        return [count == 0 for count in corrected]

    def maxerrata(
        self, errors: int | None = None, erasures: int | None = None, verbose: bool = False
    ) -> tuple[int, int]:
        """Returns the most errors and the most erasures in a chunk.

        Given one of them, the other is what can be corrected with it. Given neither, each is by itself.
        """
        manner: str = "simultaneously"
        if erasures is not None and erasures >= 0:
            errors = (self.nsym - erasures) // 2
        elif errors is not None and errors >= 0:
            erasures = self.nsym - 2 * errors
        else:
            errors, erasures, manner = self.nsym // 2, self.nsym, "independently"
        if min(errors, erasures) < 0:
            raise ReedSolomonError(f"2 * errors + erasures is past the Singleton bound of {self.nsym}")
        if verbose:
            print(f"This codec can correct up to {errors} errors and {erasures} erasures {manner}")
        return errors, erasures

    @property
    def _width(self) -> int:
        """The bytes in a symbol, as `ReedSolomon` takes them."""
        return 1 if self.c_exp <= 8 else 2

    def _code(self, n: int, k: int) -> _native.ReedSolomon:
        return _code(self.prim, self.generator, self.fcr % self.field_charac, n, k)

    def _packed(self, data: Data, erased: Sequence[int] = ()) -> bytes:
        """The symbols as `ReedSolomon` takes them. Those that are erased may be any integers."""
        if self._width == 1:
            return bytes(data) if isinstance(data, list | tuple | range) else _convert.as_bytes("data", data)
        if isinstance(data, str):
            data = data.encode("latin-1")
        values: NDArray[Any] = _convert.array_of("data", data).copy()
        if values.ndim != 1:
            raise InputTypeError(f"data must be a flat sequence, but has the shape {values.shape}")
        values[list(erased)] = 0
        return _convert.integers("data", values, 1 << 16).astype("<u2").tobytes()

    def _unpacked(self, symbols: bytes) -> Symbols:
        if self._width == 1:
            return bytearray(symbols)
        return array("i", np.frombuffer(symbols, "<u2").astype(np.intc).tobytes())

    def _erased(self, erase_pos: Iterable[int], length: int) -> list[int]:
        """The distinct positions, in their order. reedsolo ignores those that are past the last chunk."""
        end_of_last_chunk: int = length + -length % self.nsize
        erased: list[int] = [at for at in dict.fromkeys(map(index, erase_pos)) if at < end_of_last_chunk]
        for position in erased:
            if not 0 <= position < length:
                raise InputError(f"erase_pos holds {position}, but the data has {length} symbols")
        return erased

    def _corrected(
        self, received: bytes, nsym: int, erased: list[int], max_errors: int | None
    ) -> tuple[bytes, bytes, list[int]]:
        """The message, the words, and each one's count of corrections, which is -1 if it failed."""
        length: int = len(received) // self._width
        if not nsym:
            hit: set[int] = {position // self.nsize for position in erased}
            return received, received, [-1 if at in hit else 0 for at in range(ceil(length / self.nsize))]

        # No encoder gives a chunk that is only parity or less, so such a stub passes only if it is zeros.
        end: int = self._end_of_words(length, nsym)
        words, stubs = received[: end * self._width], received[end * self._width :]
        of_stubs: list[int] = [-1 if any(it) else 0 for it in self.chunk(stubs, self.nsize * self._width)]
        if not words:
            return b"", stubs, of_stubs

        mask: NDArray[np.bool_] | None = None
        if erased:
            mask = np.zeros(end, np.bool_)
            mask[[position for position in erased if position < end]] = True
        n: int = min(self.nsize, end)
        result: _native.Decoded[bytes] = self._code(n, n - nsym).decode(words, mask, max_errors=max_errors)
        return result.messages, result.words + stubs, result.corrected.tolist() + of_stubs

    def _end_of_words(self, length: int, nsym: int) -> int:
        """The symbols in the chunks that are longer than their parity."""
        if nsym >= self.nsize:
            return 0
        last: int = length % self.nsize
        return length if last > nsym else length - last

    def _why_it_failed(self, chunk: int, nsym: int, erased: list[int]) -> str:
        erasures: int = sum(position // self.nsize == chunk for position in erased)
        cause: str = "erasures" if erasures > nsym else "errors"
        return f"Too many {cause} to correct, in the chunk that starts at {chunk * self.nsize}"


# A short message has a shortened code of its own.
@lru_cache(maxsize=256)
def _code(poly: int, alpha: int, fcr: int, n: int, k: int) -> _native.ReedSolomon:
    return _native.ReedSolomon(poly=poly, alpha=alpha, fcr=fcr, n=n, k=k)


def _is_primitive(element: int, poly: int, degree: int) -> bool:
    """Only the powers of such an element can tell apart the positions of the longest word."""
    try:
        return _code(poly, element, 0, 2**degree - 1, 2**degree - 2).m == degree
    except InputError:
        return False


def _default_prim(degree: int, generator: int) -> int:
    """reedsolo's choice: the least polynomial that suits the generator and is also a prime number."""
    for poly in range(2**degree + 1, 2 ** (degree + 1), 2):
        is_prime: bool = all(poly % factor for factor in range(3, isqrt(poly) + 1, 2))
        if is_prime and _is_primitive(generator, poly, degree):
            return poly
    raise InputError(f"no default prim makes generator = {generator} primitive in GF(2^{degree}); give one")
