import numpy as np
import pytest

from cyclotome import Bch, InputError, InputTypeError

FLASH = Bch(poly=0x201B, t=8, k=4096)


def test_pocsags_idle_word():
    code = Bch("pocsag", packed=True)
    assert code.encode(bytes.fromhex("7a89c0")).hex() == "7a89c196"
    result = code.decode(bytes.fromhex("fa89c194"))
    assert (result.messages.hex(), result.corrected.tolist()) == ("7a89c0", [2])


@pytest.mark.parametrize("bit_order", ["big", "little"])
def test_words_are_multiples_of_the_generator(bit_order, rng):
    code = Bch(n=15, k=5, packed=True, bit_order="msb" if bit_order == "big" else "lsb")
    bits = rng.integers(2, size=(20, 5), dtype=np.uint8)
    words = code.encode(np.packbits(bits, axis=-1, bitorder=bit_order))
    words = np.unpackbits(words, axis=-1, count=code.n, bitorder=bit_order)
    np.testing.assert_array_equal(words[:, :5], bits)
    for word in words:
        for at in range(5):
            word[at : at + 11] ^= word[at] * np.array([1, 0, 1, 0, 0, 1, 1, 0, 1, 1, 1], np.uint8)
        assert not word.any()


@pytest.mark.parametrize("leading", [(), (5,), (2, 3), (0,)])
def test_any_leading_shape(leading, rng):
    messages = rng.integers(256, size=(*leading, 1024), dtype=np.uint8)[..., ::2]
    words = FLASH.encode(messages)
    assert words.shape == (*leading, 525) and words.tobytes() == FLASH.encode(messages.tobytes())
    counts = rng.integers(9, size=leading).astype(np.int32)
    received = words ^ (np.arange(525)[::-1] < np.expand_dims(counts, -1))

    result = FLASH.decode(np.asfortranarray(received))
    np.testing.assert_array_equal(result.messages, messages, strict=True)
    np.testing.assert_array_equal(result.words, words, strict=True)
    np.testing.assert_array_equal(result.corrected, counts, strict=True)


def test_bytes_of_any_length(rng):
    data = rng.bytes(1100)
    received = bytearray(FLASH.encode(data))
    received[0] ^= 0x0F
    received[-1] ^= 0x01
    assert FLASH.decode(received).messages == data
    result = FLASH.decode(received, max_errors=3)
    assert result.corrected.tolist() == [-1, 0, 1] and result.messages[0] == received[0]


def test_parameters():
    assert repr(Bch(n=31, k=21)) == repr(Bch(poly=0x25, n=31, k=21)) == repr(Bch("pocsag"))
    assert (Bch("pocsag", k=16).n, FLASH.n, FLASH.data_bytes, FLASH.word_bytes) == (26, 4200, 512, 525)
    assert "p25-nid" in Bch.names()


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: Bch("pocsac"), InputError, "pocsag"),
        (lambda: Bch(t=8, k=4096), InputError, "poly"),
        (lambda: Bch(n=31, k=20), InputError, r"\(31,21\)"),
        (lambda: Bch("pocsag", bit_order="big"), InputError, "msb"),
        (lambda: FLASH.encode(np.zeros(4096, np.uint8)), InputError, "512 bytes"),
        (lambda: Bch(n=15, k=5).encode(b"\x28\x05"), InputError, "message 1 has a one after its 5 bits"),
        (lambda: FLASH.decode(bytes(13)), InputError, "cut off"),
        (lambda: FLASH.encode(np.zeros(512, bool)), InputTypeError, "uint8"),
    ],
)
def test_bad_input_is_named(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
