"""Times bchlib, less the cost of calling it from Python.

Reads `poly t job`, where the job is `encode` or `decode`, and then a line for each word: the data and
the parity that are given, and those that must result, in hex. Prints a version and the nanoseconds for
each word, or `wrong` if a result is not the one that was asked for.
"""

import sys
import timeit
from collections.abc import Callable
from importlib.metadata import version

import bchlib  # type: ignore[import-not-found]

Word = tuple[bytearray, bytearray]

SAMPLES: int = 15


def nanoseconds(call: Callable[..., object], arguments: list[tuple[bytearray, ...]]) -> float:
    """The least time for each call."""

    def run() -> None:
        for given in arguments:
            call(*given)

    return min(timeit.repeat(run, number=1, repeat=SAMPLES)) * 1e9 / len(arguments)


def result(code: bchlib.BCH, job: str, word: Word) -> Word:
    data, parity = word[0].copy(), word[1].copy()
    if job == "encode":
        return data, bytearray(code.encode(data))
    code.decode(data, parity)
    code.correct(data, parity)
    return data, parity


def main() -> None:
    poly, t, job = sys.stdin.readline().split()
    code: bchlib.BCH = bchlib.BCH(int(t), prim_poly=int(poly))
    lines: list[list[bytearray]] = [[bytearray.fromhex(part) for part in line.split()] for line in sys.stdin]
    if any(result(code, job, (line[0], line[1])) != (line[2], line[3]) for line in lines):
        print("wrong")
        return

    # `decode` only finds the errors, and the time of `correct` is left out too.
    call: Callable[..., object] = code.encode if job == "encode" else code.decode
    count: int = 1 if job == "encode" else 2
    empty: tuple[bytearray, ...] = (bytearray(), bytearray(code.ecc_bytes))[:count]
    whole: float = nanoseconds(call, [tuple(line[:count]) for line in lines])
    print(version("bchlib"), whole - nanoseconds(call, [empty] * len(lines)))


if __name__ == "__main__":
    main()
