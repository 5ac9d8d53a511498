import numpy as np
import pytest

from cyclotome import Dft, InputError, InputTypeError


@pytest.mark.parametrize(
    "p, length, dtype",
    [
        (13, 4, np.uint8),
        (13, 12, np.uint64),
        (929, 29, np.uint16),
        (65537, 32, np.uint32),
        (2**61 - 1, 18, np.uint64),
    ],
)
def test_the_definition(p, length, dtype, rng):
    dft = Dft(p, length)
    vectors = rng.integers(p, size=(length, 3, 2), dtype=dtype).T
    spectra = dft.forward(vectors)
    for at in np.ndindex(2, 3):
        terms = list(enumerate(vectors[at].tolist()))
        expected = [sum(f * pow(dft.root, i * k, p) for i, f in terms) % p for k in range(length)]
        assert spectra[at].tolist() == expected
    np.testing.assert_array_equal(dft.inverse(spectra), vectors, strict=True)


def test_bytes_and_lists():
    dft = Dft("GF(2^8)", 255, poly=0x11B, root=3)
    x = bytes([0, 1]) + bytes(253)
    assert dft.method == "kernel" and dft.forward(x)[:5] == bytes([1, 3, 5, 15, 17])
    assert dft.inverse(bytearray(dft.forward(2 * x))) == 2 * x
    assert Dft(9, 8).forward([1, 2, 0, 1, 0, 0, 2, 1]).tolist() == [1, 5, 2, 7, 2, 2, 2, 2]
    assert Dft(2**64 - 59, 2).forward([2**63 + 5, 1]).tolist() == [2**63 + 6, 2**63 + 4]


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: Dft(12, 11), InputError, "not prime"),
        (lambda: Dft(256, 16), InputError, "15 and 17"),
        (lambda: Dft(13, 4, root=2), InputError, "order 4"),
        (lambda: Dft(13, 4).forward([0, 13, 0, 0]), InputError, "13 at position 1"),
        (lambda: Dft(13, 4).forward(np.zeros(8, np.uint8)), InputError, "4 symbols"),
        (lambda: Dft(13, 4).forward(np.zeros(4, np.int64)), InputTypeError, "uint8"),
        (lambda: Dft(929, 4).forward(np.zeros(4, np.uint8)), InputTypeError, "uint16"),
        (lambda: Dft(929, 4).forward(bytes(4)), InputTypeError, "uint16"),
    ],
)
def test_bad_input_is_named(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
