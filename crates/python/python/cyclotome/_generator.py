"""`cyclotome gen` and `cyclotome xor` as functions, whose keywords are the commands' options."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _convert, _native
from ._errors import InputError

Language: TypeAlias = Literal["rust", "c", "verilog", "slp"]
Cse: TypeAlias = Literal["best", "fast", "classic", "paar"]
File: TypeAlias = str | os.PathLike[str]
Matrix: TypeAlias = NDArray[Any] | Sequence[Sequence[int]] | File

# Python runs its signal handlers between waits.
_POLL_MILLISECONDS: int = 50
# A search that has a circuit stops well within this. One that has none yet is not waited for.
_STOP_MILLISECONDS: int = 1000
_LONGEST_SIDE: int = 4096
_SWITCHES: tuple[str, ...] = ("inverse", "no_keep")


@dataclass(frozen=True)
class Generated:
    """Proved code. `str` gives its source."""

    source: str = field(repr=False)
    """What the command writes."""
    header: str = field(repr=False)
    """A header for C, and otherwise empty."""
    testbench: str = field(repr=False)
    """A bench that checks the C or the Verilog, if one was asked for."""
    summary: dict[str, Any] = field(hash=False)
    """Its counts, as `--json` gives them."""

    def __str__(self) -> str:
        return self.source


@dataclass(frozen=True)
class XorNetwork(Generated):
    """A proved network for y = Mx. Its signals are numbered from 0: the inputs, and then the gates."""

    gates: list[tuple[int, int]] = field(repr=False, hash=False)
    """The two earlier signals that each gate adds."""
    outputs: list[int | None] = field(repr=False, hash=False)
    """The signal of each output, or None for a row of zeros."""
    slp: str = field(repr=False)
    """The network as text, whatever the language of its source."""

    @property
    def xors(self) -> int:
        """The number of gates."""
        return len(self.gates)

    @property
    def depth(self) -> int:
        """The gates on the longest path."""
        return int(self.summary["depth"])


class SearchInterrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `best` is its proved result so far, or None if it had none yet."""

    def __init__(self, best: Generated | None) -> None:
        super().__init__(best)
        self.best: Generated | Any = best

    def __str__(self) -> str:
        return "the search had no circuit yet" if self.best is None else "`best` holds the circuit so far"


def minimize_xor(
    matrix: Matrix,
    *,
    poly: int | str | None = None,
    emit: Language | None = None,
    name: str | None = None,
    pipeline: int | None = None,
    testbench: bool = False,
    cse: Cse | None = None,
    effort: int | None = None,
    seconds: float | None = None,
    seed: int | None = None,
    max_depth: int | None = None,
    start: Generated | File | None = None,
    threads: int | None = None,
) -> XorNetwork:
    """Finds and proves a short network of two-input XORs for y = Mx, as `cyclotome xor` does.

    `matrix` is an array, a list of rows, or a file's path. Its entries are bits, or with `poly` elements
    of that field, and bit i of symbol j is then input `m*j + i`. `start` is an earlier result, or the
    path of a circuit.

    >>> minimize_xor([[1, 1, 0], [1, 1, 1]], effort=0).gates
    [(0, 1), (2, 3)]
    """
    found: Generated = _search("xor", dict(locals()))
    assert isinstance(found, XorNetwork)
    return found


def generate(
    len: int | None = None,
    *,
    poly: int | str | None = None,
    root: int | str | None = None,
    inverse: bool = False,
    inputs: range | None = None,
    outputs: range | None = None,
    form: str | None = None,
    binary_stage: str | None = None,
    matrix: Matrix | None = None,
    shards: tuple[int, int] | str | None = None,
    modulus: Sequence[int] | str | None = None,
    koa: int | None = None,
    stage: Literal["encoder", "decoder", "syndromes", "chien"] | None = None,
    code: str | _native.ReedSolomon | None = None,
    n: int | None = None,
    k: int | None = None,
    fcr: int | None = None,
    prim: int | None = None,
    alpha: int | None = None,
    basis: str | None = None,
    order: str | None = None,
    symbols: int | None = None,
    optimize: Literal["speed", "size"] | None = None,
    crc: str | None = None,
    width: int | None = None,
    no_keep: bool = False,
    emit: Language | None = None,
    name: str | None = None,
    pipeline: int | None = None,
    testbench: bool = False,
    cse: Cse | None = None,
    effort: int | None = None,
    seconds: float | None = None,
    seed: int | None = None,
    max_depth: int | None = None,
    start: Generated | File | None = None,
    threads: int | None = None,
) -> Generated:
    """Finds, proves and emits a short circuit, as `cyclotome gen` does with the options of these names.

    Say what to compute with one of `len` for a Fourier transform, `matrix` and `poly`, `shards`,
    `modulus`, `koa`, `crc` and `width`, or `stage` and a Reed-Solomon code. `emit` is the language.
    `effort` or `seconds` is how long to search, and effort 0 is one greedy pass. `start` is a result of
    `emit="slp"` to continue from. A whole codec or CRC in Verilog takes `symbols` or `width` bits a clock.

    >>> "void dft15(" in generate(len=15, emit="c", effort=0).source
    True
    """
    options: dict[str, Any] = dict(locals())
    if isinstance(code, _native.ReedSolomon):
        options["code"] = None
        for keyword in ("poly", "fcr", "n", "k", "prim", "alpha", "basis", "order"):
            if options[keyword] is not None:
                raise InputError(f"a ReedSolomon has its own {keyword}, so give only one of them")
            options[keyword] = getattr(code, keyword)
    if isinstance(shards, tuple | list):
        options["shards"] = "+".join(map(str, shards))
    if isinstance(modulus, tuple | list):
        options["modulus"] = ",".join(map(str, modulus))
    return _search("gen", options)


def _search(command: str, options: dict[str, Any]) -> Generated:
    # The commands read files, so what is given in memory is put in some.
    with TemporaryDirectory() as folder:
        matrix: Any = options.pop("matrix")
        if (matrix is not None or command == "xor") and not isinstance(matrix, str | os.PathLike):
            is_of_bits: bool = command == "xor" and options["poly"] is None
            matrix = _saved(folder, "matrix", _text_of(matrix, 2 if is_of_bits else 1 << 16))
        if isinstance(options["start"], Generated):
            options["start"] = _saved(folder, "start", _circuit_of(options["start"]))
        options["testbench"] = Path(folder, "testbench") if options["testbench"] else None

        words: list[str] = [_flag(switch) for switch in _SWITCHES if options.pop(switch, False)]
        words += [_word(keyword, value) for keyword, value in options.items() if value is not None]
        if matrix is not None:
            words += ["--", os.fspath(matrix)] if command == "xor" else [_word("matrix", matrix)]
        try:
            return _result_of(command, _native.Search(command, words))
        except InputError as error:
            raise InputError(str(error).replace(folder + os.sep, "")) from None


def _result_of(command: str, search: _native.Search) -> Generated:
    try:
        while (found := search.wait(_POLL_MILLISECONDS)) is None:
            pass
    except KeyboardInterrupt as interrupt:
        search.stop()
        found = None
        with suppress(InputError):
            found = search.wait(_STOP_MILLISECONDS)
        raise SearchInterrupted(None if found is None else _unpacked(command, found)) from interrupt
    finally:
        search.stop()
    return _unpacked(command, found)


def _unpacked(command: str, found: dict[str, Any]) -> Generated:
    found["summary"] = json.loads(found["summary"])
    if command == "xor":
        return XorNetwork(**found)
    return Generated(found["source"], found["header"], found["testbench"], found["summary"])


def _flag(keyword: str) -> str:
    return f"-{keyword}" if len(keyword) == 1 else "--" + keyword.replace("_", "-")


def _word(keyword: str, value: object) -> str:
    """An option as the command takes it."""
    flag: str = _flag(keyword)
    if keyword in ("inputs", "outputs"):
        if not isinstance(value, range) or value.step != 1:
            raise InputError(f"{keyword} must be a range with no step, such as range(0, 32)")
        return f"{flag}={value.start}..{value.stop}"
    return f"{flag}={os.fspath(value) if isinstance(value, os.PathLike) else value}"


def _circuit_of(start: Generated) -> str:
    if isinstance(start, XorNetwork):
        return start.slp
    if not start.source.startswith("# cyclotome-slp"):
        raise InputError('start must be a result of emit="slp", as other languages cannot be read back')
    return start.source


def _text_of(matrix: object, bound: int) -> str:
    shape: tuple[int, ...] = getattr(matrix, "shape", ())
    if max(shape, default=0) > _LONGEST_SIDE:
        raise InputError(f"matrix has the shape {shape}, but no side may be above {_LONGEST_SIDE}")
    entries: NDArray[Any] = _convert.array_of("matrix", matrix)
    if entries.ndim != 2 or entries.size == 0:
        raise InputError(f"matrix must have rows and columns, but has the shape {entries.shape}")
    if entries.dtype == np.bool_:
        entries = entries.astype(np.uint8)
    return "".join(f"{row.tolist()}\n" for row in _convert.integers("matrix", entries, bound))


def _saved(folder: str, name: str, text: str) -> Path:
    path: Path = Path(folder, name)
    path.write_text(text, encoding="utf-8")
    return path
