import array

import numpy as np
import pytest
import reedsolo

from cyclotome import InputError, InputTypeError, ReedSolomon

DVB = ReedSolomon("dvb")


def messages_for(code, rng, *leading):
    return rng.integers(2**code.m, size=(*leading, code.k), dtype=code.dtype)


def damaged(code, rng, words, counts):
    """The words with so many wrong symbols each, and a mask of those."""
    ranks = rng.random(words.shape).argsort(axis=-1)
    mask = ranks < np.expand_dims(counts, -1)
    return words ^ mask * rng.integers(1, 2**code.m, size=words.shape, dtype=code.dtype), mask


@pytest.mark.parametrize("name", ["dvb", "kp4", "aztec-6"])
def test_the_parity_is_reedsolos(name, rng):
    code = ReedSolomon(name, n=40, k=30) if name == "aztec-6" else ReedSolomon(name)
    oracle = reedsolo.RSCodec(code.n - code.k, code.n, code.fcr, code.poly, c_exp=code.m)
    messages = messages_for(code, rng, 70)
    words = code.encode(messages)
    assert words.dtype == code.dtype
    for at in (0, 69):
        assert words[at].tolist() == list(oracle.encode(messages[at].tolist()))


@pytest.mark.parametrize("name", ["ccsds-255-223-dual", "kp4", "jt65"])
@pytest.mark.parametrize("leading", [(), (1,), (70,), (2, 3, 4), (0,), (3, 0), (1,) * 30])
def test_any_leading_shape(name, leading, rng):
    code = ReedSolomon(name)
    messages = messages_for(code, rng, *leading)
    words = code.encode(messages)
    assert words.shape == (*leading, code.n)
    counts = rng.integers((code.n - code.k) // 2 + 1, size=leading)
    received, _ = damaged(code, rng, words, counts)
    before = received.copy()

    result = code.decode(received)
    np.testing.assert_array_equal(result.messages, messages, strict=True)
    np.testing.assert_array_equal(result.words, words, strict=True)
    np.testing.assert_array_equal(result.corrected, counts.astype(np.int32), strict=True)
    np.testing.assert_array_equal(received, before)


def unaligned(symbols):
    return np.frombuffer(b"?" + symbols.tobytes(), symbols.dtype, offset=1).reshape(symbols.shape)


class Subclass(np.ndarray):
    pass


@pytest.mark.parametrize("name", ["dvb", "kr4"])
@pytest.mark.parametrize(
    "laid_out",
    [
        np.asfortranarray,
        lambda symbols: symbols[::-1, ::-1].copy()[::-1, ::-1],
        lambda symbols: symbols.repeat(2, axis=-1)[:, ::2],
        lambda symbols: symbols.view(Subclass),
        unaligned,
        np.ndarray.tolist,
    ],
)
def test_any_layout_in_memory(name, laid_out, rng):
    code = ReedSolomon(name)
    messages = messages_for(code, rng, 5)
    words = code.encode(messages)
    np.testing.assert_array_equal(code.encode(laid_out(messages)), words, strict=True)
    received, mask = damaged(code, rng, words, code.n - code.k)
    result = code.decode(laid_out(received), erasures=laid_out(mask))
    np.testing.assert_array_equal(result.words, words, strict=True)


def test_a_failed_word_is_left_as_it_was(rng):
    words = DVB.encode(messages_for(DVB, rng, 4))
    received, mask = damaged(DVB, rng, words, [3, 8, 16, 17])
    result = DVB.decode(received)
    assert result.corrected.tolist() == [3, 8, -1, -1] and result.failures == 2
    np.testing.assert_array_equal(result.words[2:], received[2:])
    assert DVB.decode(received, erasures=mask).corrected.tolist() == [3, 8, 16, -1]
    assert DVB.decode(received, max_errors=3).corrected.tolist() == [3, -1, -1, -1]


def test_erasures_that_all_words_share(rng):
    words = DVB.encode(messages_for(DVB, rng, 3))
    received = words.copy()
    received[:, 10:26] ^= 1
    mask = received[0] != words[0]
    loosely_true = (mask * np.uint8(0xF0)).view(bool)
    for erasures in (mask, loosely_true, range(10, 26), set(range(10, 26)), np.flatnonzero(mask)):
        np.testing.assert_array_equal(DVB.decode(received, erasures).words, words)
    assert DVB.decode(received, []).corrected.tolist() == [-1] * 3


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview, lambda data: array.array("B", data)])
@pytest.mark.parametrize("length", [0, 1, 188, 189, 5000])
def test_bytes_give_bytes(kind, length, rng):
    data = rng.bytes(length)
    sent = DVB.encode(kind(data))
    assert type(sent) is bytes and sent == reedsolo.RSCodec(16, 204).encode(data)

    mask = np.arange(len(sent)) % 204 < 16
    result = DVB.decode(kind((np.frombuffer(sent, np.uint8) ^ mask).tobytes()), erasures=mask)
    assert (result.messages, result.words) == (data, sent)
    assert result.corrected.tolist() == [16] * -(-length // 188)


def test_wide_symbols_are_two_bytes(rng):
    code = ReedSolomon("kp4")
    messages = messages_for(code, rng, 2)
    sent = code.encode(messages.astype("<u2").tobytes())
    assert sent == code.encode(messages).astype("<u2").tobytes()
    result = code.decode(b"\xff\xff" + sent[2:], erasures=np.arange(2 * 544) == 0)
    assert result.words == sent


def test_parameters():
    assert repr(ReedSolomon(poly=0x11D, fcr=0, n=204, k=188)) == repr(DVB)
    assert repr(ReedSolomon("g709", k=188)) == repr(ReedSolomon("g709", n=204)) == repr(DVB)
    assert ReedSolomon(poly=0x11B, alpha=3, fcr=1, n=7, k=3).encode(b"abc").hex() == "61626329ab2477"
    assert "kp4" in ReedSolomon.names()


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: ReedSolomon("dvd"), "dvb"),
        (lambda: ReedSolomon("qr"), "both n and k"),
        (lambda: ReedSolomon("dvb", n=16), "no message"),
        (lambda: ReedSolomon("dvb", fcr=1), "only n and k"),
        (lambda: ReedSolomon(poly=0x11D, n=9, k=5), "fcr"),
        (lambda: ReedSolomon(poly=0x11D, fcr=0, n=256, k=5), "256"),
        (lambda: ReedSolomon(poly=0x11D, fcr=-1, n=9, k=5), "negative"),
        (lambda: ReedSolomon(poly=2**70, fcr=0, n=9, k=5), "too large"),
        (lambda: ReedSolomon(poly=0x11D, fcr=0, n=9, k=5, order="up"), "low-first"),
        (lambda: DVB.encode(np.zeros((188, 2), np.uint8)), r"\(188, 2\).*188"),
        (lambda: DVB.decode(np.uint8(0)), r"\(\).*204"),
        (lambda: DVB.encode([256] * 188), "256"),
        (lambda: DVB.encode([-1] * 188), "-1"),
        (lambda: DVB.encode([[0] * 188, [0]]), "unequal"),
        (lambda: DVB.decode(bytes(210)), "ends with 6 symbols"),
        (lambda: DVB.decode(bytes(204), [204]), "204"),
        (lambda: DVB.decode(bytes(204), np.zeros(203, bool)), "203"),
        (lambda: DVB.decode(np.zeros((2, 204), np.uint8), np.zeros((3, 204), bool)), r"\(3, 204\)"),
        (lambda: ReedSolomon("jt65").encode([[0] * 12, [0, 64] + [0] * 10]), "64 at position 1 of message 1"),
        (lambda: ReedSolomon("kp4").decode(np.full(544, 1024, np.uint16)), r"outside GF\(2\^10\)"),
    ],
)
def test_a_bad_value_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


@pytest.mark.parametrize("dtype", [np.int8, np.uint16, np.int64, np.float32, bool, object, "S1"])
def test_no_array_is_cast(dtype):
    with pytest.raises(InputTypeError, match="uint8"):
        DVB.encode(np.zeros(188, dtype))
    with pytest.raises(InputTypeError, match="uint8"):
        DVB.decode(np.zeros(204, dtype))


@pytest.mark.parametrize(
    "call",
    [
        lambda: DVB.encode("text"),
        lambda: DVB.encode(188),
        lambda: DVB.decode(np.ma.zeros(204, np.uint8)),
        lambda: DVB.encode([0.0] * 188),
        lambda: DVB.encode(array.array("H", [0] * 94)),
        lambda: DVB.decode(bytes(204), np.zeros(204, np.uint8)),
        lambda: ReedSolomon("kp4").encode(np.zeros(514, np.dtype(np.uint16).newbyteorder())),
    ],
)
def test_nor_is_anything_else(call):
    with pytest.raises(InputTypeError):
        call()


def test_a_result_too_large_for_memory_is_a_memory_error():
    with pytest.raises(MemoryError):
        DVB.encode(np.broadcast_to(np.uint8(0), (2**50, 188)))
