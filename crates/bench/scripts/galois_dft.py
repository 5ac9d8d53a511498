"""Times galois's FFT. Reads `p m poly` and then a vector; prints a version, nanoseconds and the result."""

import sys
import timeit

import galois
import numpy as np


def main() -> None:
    numbers: list[int] = [int(word) for word in sys.stdin.read().split()]
    p, m, poly = numbers[:3]
    field = galois.GF(p**m, irreducible_poly=poly)
    vector = field(numbers[3:])
    result = np.fft.fft(vector)  # The first call compiles.
    repeats: int = max(1, 2000 // len(vector))
    seconds: float = min(timeit.repeat(lambda: np.fft.fft(vector), number=repeats, repeat=5)) / repeats
    print(galois.__version__, round(seconds * 1e9), *(int(symbol) for symbol in result))


if __name__ == "__main__":
    main()
