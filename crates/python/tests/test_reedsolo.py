"""`cyclotome.reedsolo` beside the real package."""

import inspect
import random

import numpy as np
import pytest
import reedsolo

from cyclotome.reedsolo import ReedSolomonError, RSCodec

PARAMETERS = [
    {},
    {"nsym": 32},
    {"nsym": 1},
    {"nsym": 7, "nsize": 20, "fcr": 1},
    {"nsym": 6, "fcr": -3},
    {"nsym": 6, "fcr": 300, "prim": 0x187},
    {"nsym": 5, "nsize": 40, "prim": 0x11B, "generator": 3},
    {"nsym": 2, "nsize": 3, "c_exp": 2, "prim": 7},
    {"nsym": 4, "c_exp": 3},
    {"nsym": 4, "c_exp": 4, "nsize": 10},
    {"nsym": 8, "c_exp": 6, "generator": 3},
    {"nsym": 8, "nsize": 256},
    {"nsym": 6, "nsize": 300, "c_exp": 4},
    {"nsym": 9, "c_exp": 10, "generator": 5, "nsize": 60},
    {"nsym": 4, "c_exp": 12, "prim": 0x1069},
    {"nsym": 4, "c_exp": 16, "prim": 0x1100B, "nsize": 30},
]


def same(ours, theirs):
    """Equal, and of equal types."""
    return repr(ours) == repr(theirs)


@pytest.mark.parametrize("method", ["__init__", "chunk", "encode", "decode", "check", "maxerrata"])
def test_signatures(method):
    def parameters(codec):
        return [(it.name, it.default) for it in inspect.signature(getattr(codec, method)).parameters.values()]

    assert parameters(RSCodec) == parameters(reedsolo.RSCodec)


@pytest.mark.parametrize("parameters", PARAMETERS + [{"nsym": 2, "c_exp": m} for m in range(3, 14)], ids=str)
def test_attributes(parameters):
    ours, theirs = RSCodec(**parameters), reedsolo.RSCodec(**parameters)
    assert len(vars(ours)) == 7 and vars(ours).items() <= vars(theirs).items()


def damage(rng, codec, sent, excess):
    """Damages each chunk up to `excess` past its reach. It returns whether all are within that."""
    received, erased, is_within_reach = sent[:], [], True
    for start in range(0, len(sent), codec.nsize):
        chunk = range(start, min(start + codec.nsize, len(sent)))
        erasures = rng.choice([0, rng.randint(0, codec.nsym + (excess > 0))])
        errors = min(rng.randint(0, max(0, codec.nsym + excess - erasures) // 2), len(chunk) - erasures)
        is_within_reach &= 2 * errors + erasures <= codec.nsym
        for count, at in enumerate(rng.sample(chunk, erasures + errors)):
            received[at] ^= rng.randint(0 if count < erasures else 1, codec.field_charac)
            erased += [at] * (count < erasures)
    rng.shuffle(erased)
    return received, erased, is_within_reach


@pytest.mark.parametrize("parameters", PARAMETERS, ids=str)
def test_random_input(parameters):
    rng, ours, theirs = random.Random(0), RSCodec(**parameters), reedsolo.RSCodec(**parameters)
    k = ours.nsize - ours.nsym
    for trial in range(60):
        length = rng.choice([0, 1, k, k + 1, rng.randint(1, k), rng.randint(1, 3 * k)])
        message = [rng.randint(0, ours.field_charac) for _ in range(length)]
        sent = theirs.encode(message)
        assert same(ours.encode(message), sent)

        received, erased, is_within_reach = damage(rng, ours, sent, excess=trial % 2 * 4)
        assert same(ours.check(received), theirs.check(received))
        options, before = {"erase_pos": erased, "only_erasures": trial % 5 == 0}, received[:]
        try:
            result = ours.decode(received, **options)
        except ReedSolomonError:
            assert not is_within_reach or options["only_erasures"]
            if is_within_reach:
                with pytest.raises(reedsolo.ReedSolomonError):
                    theirs.decode(received, **options)
        else:
            assert received == before and same(result, theirs.decode(received, **options))
            assert result[1] == sent or not is_within_reach


def test_we_raise_where_it_returns_a_word_past_reach():
    rng, ours, theirs = random.Random(0), RSCodec(3), reedsolo.RSCodec(3)
    sent, wrong_words = ours.encode(rng.randbytes(252)), 0
    for _ in range(20):
        received = sent[:]
        received[0] ^= rng.randint(1, 255)
        received[100] ^= rng.randint(1, 255)
        with pytest.raises(ReedSolomonError):
            ours.decode(received, erase_pos=[7, 8])
        try:
            wrong_words += theirs.decode(received, erase_pos=[7, 8])[1] != sent
        except reedsolo.ReedSolomonError:
            pass
    assert wrong_words

    # It "corrects" what is left of a chunk that was cut off into zeros, and drops it.
    assert theirs.decode(sent + b"?")[0] == sent[:252]
    with pytest.raises(ReedSolomonError, match="255"):
        ours.decode(sent + b"?")


@pytest.mark.parametrize(
    "parameters, call",
    [
        *[({}, lambda c, kind=kind: c.encode(kind(b"abc"))) for kind in (bytearray, memoryview, tuple)],
        ({}, lambda c: c.encode(np.arange(600).astype(np.uint8)[::2].copy())),
        ({}, lambda c: c.encode(range(9), nsym=0)),
        ({}, lambda c: c.decode(list(c.encode(b"abc")), erase_pos=bytearray([2, 0]))),
        ({}, lambda c: c.decode(c.encode(b"abc"), erase_pos={1, 255})),
        ({}, lambda c: list(c.chunk(b"abcde", 2))),
        *[({}, lambda c, size=size: c.decode(bytes(size))) for size in (3, 10, 11, 258, 265)],
        ({}, lambda c: (c.check(b"\0\1"), c.check(bytes(258)), c.check(bytes(300), nsym=300))),
        ({"nsym": 0}, lambda c: (c.encode(b"abc"), c.check(b"abc"), c.decode(b"abc")[1:])),
        ({"nsym": 4, "nsize": 8, "single_gen": False}, lambda c: c.encode(b"abcdefghij", nsym=2)),
        ({"nsym": 4, "nsize": 8, "single_gen": False}, lambda c: c.encode(b"abcdefghij", nsym=6)),
        ({"single_gen": False}, lambda c: c.decode(b"?" + c.encode(b"abc", 20)[1:], 20)),
        ({"nsym": 4, "c_exp": 4, "prim": 0x19}, lambda c: c.decode(c.encode([1, 2, 3]))),
        ({"nsym": 4, "c_exp": 4}, lambda c: c.decode(b"?" + c.encode([1, 2, 3])[1:], erase_pos=[0])),
        ({"c_exp": 9}, lambda c: (c.encode(b"abc"), c.encode("abé"), c.encode(np.arange(3)))),
        ({"c_exp": 9}, lambda c: c.decode([-1, *c.encode([1, 2, 3])[1:]], erase_pos=[0])),
    ],
)
def test_other_calls(parameters, call):
    assert same(call(RSCodec(**parameters)), call(reedsolo.RSCodec(**parameters)))


@pytest.mark.parametrize(
    "call, error",
    [
        (lambda codec: codec(255), ValueError),
        (lambda codec: codec(20, c_exp=4), ValueError),
        (lambda codec: codec(4, prim=0x13), ValueError),
        (lambda codec: codec().encode("text"), TypeError),
        (lambda codec: codec().encode(3), TypeError),
        (lambda codec: codec(c_exp=9).encode(None), TypeError),
        (lambda codec: codec().encode([256]), ValueError),
        (lambda codec: codec().decode(bytes(20), erase_pos=[-1]), ValueError),
        (lambda codec: codec(4, c_exp=4, prim=0x19).encode([1] * 20), ValueError),
    ],
)
def test_both_refuse(call, error):
    for codec in (RSCodec, reedsolo.RSCodec):
        with pytest.raises(error):
            call(codec)


def test_only_we_refuse():
    with pytest.raises(ValueError, match="primitive"):
        RSCodec(generator=3)
    with pytest.raises(ValueError, match="16"):
        RSCodec(c_exp=17)
    with pytest.raises(TypeError, match="bytes"):
        RSCodec().encode(np.arange(3))


@pytest.mark.parametrize("errors", [None, -1, 0, 2, 3])
@pytest.mark.parametrize("erasures", [None, -1, 0, 2, 5, 6])
def test_maxerrata(errors, erasures, capsys):
    def outcome(codec, error):
        try:
            return codec(5).maxerrata(errors, erasures, verbose=True), capsys.readouterr()
        except error:
            return None

    assert outcome(RSCodec, ReedSolomonError) == outcome(reedsolo.RSCodec, reedsolo.ReedSolomonError)
