"""Reed-Solomon, BCH and erasure codes on SIMD, transforms over finite fields, and a circuit generator.

>>> import cyclotome
>>> code = cyclotome.ReedSolomon("dvb")
>>> received = bytearray(code.encode(b"any number of bytes"))
>>> received[:3] = b"???"
>>> code.decode(received)
Decoded(messages=b'any number of bytes', corrected=array([3], dtype=int32))

`cyclotome.reedsolo` stands in for the package reedsolo.
"""

from . import reedsolo as reedsolo
from ._errors import Error, InputError, InputTypeError, UncorrectableError
from ._generator import Generated, SearchInterrupted, XorNetwork, generate, minimize_xor
from ._native import VERSION as _VERSION
from ._native import Bch, Decoded, Dft, ReedSolomon, Shards

__version__: str = _VERSION

__all__: list[str] = [
    "Bch",
    "Decoded",
    "Dft",
    "Error",
    "Generated",
    "InputError",
    "InputTypeError",
    "ReedSolomon",
    "SearchInterrupted",
    "Shards",
    "UncorrectableError",
    "XorNetwork",
    "generate",
    "minimize_xor",
]

# Tracebacks and pickles then have the public names, which do not change.
for _name in __all__:
    if globals()[_name].__module__ != __name__:
        globals()[_name].__module__ = __name__
