import numpy as np
import pytest

from cyclotome import InputError, InputTypeError, Shards, UncorrectableError

CODES = [Shards(10, 4), Shards(5, 6, matrix="cauchy"), Shards(300, 20), Shards(3, 9, matrix="leopard16")]
SMALL = Shards(2, 2)


def test_the_parity_is_backblazes():
    data = [bytes(pair) for pair in ([0, 1], [4, 5], [2, 3], [6, 7], [8, 9])]
    parity = [bytes(pair) for pair in ([12, 13], [10, 11], [14, 15], [90, 91], [94, 95])]
    assert Shards(5, 5).encode(data) == data + parity


@pytest.mark.parametrize("code", CODES, ids=repr)
@pytest.mark.parametrize("length", [0, 2, 3000])
def test_lists(code, length, rng):
    data = [rng.bytes(length) for _ in range(code.k)]
    shards = code.encode([bytearray(data[0]), np.frombuffer(data[1], np.uint8), *data[2:]])
    assert shards[: code.k] == data and len(shards) == code.k + code.r

    for count in range(code.r + 1):
        lost = rng.choice(len(shards), count, replace=False)
        assert code.repair([None if at in lost else shard for at, shard in enumerate(shards)]) == shards
        assert code.repair([b"?" if at in lost else shard for at, shard in enumerate(shards)], lost) == shards
    given = [None, rng.bytes(length), b"", *shards[3:]]
    assert code.correct(given, lost=[2]) == (shards, [1] if length else [])
    assert given[0] is None


@pytest.mark.parametrize("code", CODES, ids=repr)
@pytest.mark.parametrize("leading", [(), (2, 3), (0,)])
def test_arrays(code, leading, rng):
    data = rng.integers(256, size=(*leading, code.k, 200), dtype=np.uint8)[..., ::2]
    shards = code.encode(data)
    for stripe in np.ndindex(leading):
        assert [shard.tobytes() for shard in shards[stripe]] == code.encode(list(data[stripe]))

    received = np.asfortranarray(shards).copy("F")
    received[..., [0, -1], :] = 0
    lost = [0, code.k + code.r - 1]
    np.testing.assert_array_equal(code.repair(received, lost), shards, strict=True)
    mask = np.isin(np.arange(code.k + code.r), lost)
    np.testing.assert_array_equal(code.repair(received, mask), shards)
    received[..., 2, 50:52] ^= 1
    corrected, wrong = code.correct(received, lost)
    np.testing.assert_array_equal(corrected, shards, strict=True)
    assert wrong == ([2] if shards.size else []) and not received[..., 0, :].any()


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: Shards(0, 1), InputError, "k is 0"),
        (lambda: Shards(300, 1, matrix="cauchy"), InputError, "256"),
        (lambda: Shards(2, 1, matrix="isal"), InputError, "cauchy"),
        (lambda: SMALL.encode(b"ab"), InputTypeError, "list of 2 shards"),
        (lambda: SMALL.encode([b"a"]), InputError, "has 1"),
        (lambda: SMALL.encode([b"a", None]), InputError, "None"),
        (lambda: SMALL.encode([b"a", "b"]), InputTypeError, "str"),
        (lambda: SMALL.encode([b"a", b"bc"]), InputError, "shard 1 has length 2"),
        (lambda: SMALL.encode(np.zeros((2, 2))), InputTypeError, "uint8"),
        (lambda: SMALL.encode(np.zeros(2, np.uint8)), InputError, r"\(\.\.\., 2, length\)"),
        (lambda: SMALL.repair([None, b"a", b"b", b"cd"]), InputError, "shard 3 has length 2"),
        (lambda: SMALL.repair([b"a"] * 4, [4]), InputError, "above 3"),
        (lambda: SMALL.repair([b"a"] * 4, [0, 0, 1, 0]), InputTypeError, "mask"),
        (lambda: SMALL.repair([None] * 4), UncorrectableError, "at most 2"),
        (lambda: SMALL.correct([None] * 4), UncorrectableError, "at most 2"),
        (lambda: SMALL.correct([None, b"a", b"a", b"b"]), UncorrectableError, "wrong"),
    ],
)
def test_bad_input_is_named(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
